using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Addons.Stories;

public sealed class Button : ComponentBase
{
    [Parameter]
    public string? Label { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "button");
        builder.AddContent(1, Label);
        builder.CloseElement();
    }
}
