using MudBlazor.Services;

namespace MudBlazor.Stories;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        Strict = true,
        Stylesheets = ["_content/MudBlazor/MudBlazor.min.css"],
        Scripts = ["_content/MudBlazor/MudBlazor.min.js"],
        Services = s => s.AddMudServices(),
        Decorators = [Wrap<MudShell>()],
    };
}
