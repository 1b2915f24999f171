using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Fixtures;

public interface IGreeter
{
    Task<string> GreetAsync(string name);
}

public sealed class PropertyGreeting : ComponentBase
{
    private string? _text;

    [Inject]
    private IGreeter Greeter { get; set; } = null!;

    protected override async Task OnInitializedAsync() => _text = await Greeter.GreetAsync("Ada");

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, _text);
}

public sealed class ConstructorGreeting(IGreeter greeter) : ComponentBase
{
    private string? _text;

    protected override async Task OnInitializedAsync() => _text = await greeter.GreetAsync("Ada");

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, _text);
}
