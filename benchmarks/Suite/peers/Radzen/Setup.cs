using Radzen;

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new()
        {
            Stylesheets = ["_content/Radzen.Blazor/css/material-base.css"],
            Scripts = ["_content/Radzen.Blazor/Radzen.Blazor.min.js"],
            Services = s => s.AddRadzenComponents(),
            Decorators = [Wrap<Stories.Shell>()],
        };
}
