using Microsoft.FluentUI.AspNetCore.Components;

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new() { Services = s => s.AddFluentUIComponents(), Decorators = [Wrap<Stories.Shell>()] };
}
