using Microsoft.AspNetCore.Components;

namespace Released.Stories.Swatches;

public partial class Swatch
{
    [Parameter]
    public string? Label { get; set; }

    [Parameter]
    public string? Colour { get; set; }

    [Parameter]
    public bool IsPicked { get; set; }

    [Parameter]
    public EventCallback<bool> IsPickedChanged { get; set; }
}
