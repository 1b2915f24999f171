using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Catalog;

namespace WorkbenchSpecs;

internal static class Setup
{
    private static readonly string Styles = Assets.Styles;

    [Preview]
    public static Preview Project =>
        new()
        {
            Globals = { ["theme"] = "light" },
            Modes = { ["Dark"] = new() { ["theme"] = "dark" } },
            Parameters = { ["layout"] = "fullscreen", ["globalTypes"] = new { theme = new[] { "light", "dark" } } },
            Addons = [new AccessibilityAddon()],
            Decorators = [InWorkbench],
            AfterAll = WorkbenchProcess.StopSharedAsync,
        };

    /// <summary>The styles, and the box that the component has in the workbench: <c>side</c> or <c>panel</c>.</summary>
    private static RenderFragment InWorkbench(RenderFragment story, StoryContext t) =>
        builder =>
        {
            var isSide = t.Parameters.GetValueOrDefault("box") is "side";
            builder.AddMarkupContent(0, $"<style>{Styles}</style>");
            builder.OpenElement(1, "div");
            builder.AddAttribute(2, "class", isSide ? "workbench side" : "workbench panel");
            builder.AddAttribute(
                3,
                "style",
                $"color-scheme: {t.Globals["theme"]}; height: 600px; "
                    + $"{(isSide ? "width: 300px; padding-top: 12px" : "background: var(--surface)")}"
            );
            builder.AddAttribute(4, "tabindex", isSide ? null : "0");
            builder.AddContent(5, story);
            builder.CloseElement();
        };
}
