using MudBlazor.Services;

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new()
        {
            Stylesheets = ["_content/MudBlazor/MudBlazor.min.css"],
            Scripts = ["_content/MudBlazor/MudBlazor.min.js"],
            Services = s => s.AddMudServices(),
            Decorators = [Wrap<Stories.Shell>()],
        };
}
