using StoryGen.Accessibility;
using StoryGen.Addons;

namespace StoryGen;

/// <summary>
/// Checks the state that each story and test leaves with axe-core. See <see cref="AccessibilityOptions"/> for its
/// settings.
/// </summary>
public sealed class AccessibilityAddon : IStoryAddon
{
    Preview IStoryAddon.Annotations => new() { AfterEach = CheckAsync };

    private static async Task CheckAsync(StoryContext t)
    {
        if (!t.HasPage || t.WasCutShort)
        {
            return;
        }

        var levels = t.GetOptions<AccessibilityOptions>("a11y");
        var mode = levels.Select(level => level.Mode).LastOrDefault(set => set is not null) ?? AccessibilityMode.Error;
        if (mode != AccessibilityMode.Off)
        {
            await t.StepAsync("Accessibility", async () =>
                await ReportAsync(t, await Axe.CheckAsync(t.Page, AxeSettings.Merge(levels)) with { Mode = mode })
            );
        }
    }

    private static async Task ReportAsync(StoryContext t, AxeResults findings)
    {
        if (findings.Violations.Count > 0 || t.IsInspected())
        {
            await t.AttachAsync("accessibility.json", findings.ToJson());
        }

        if (findings.Violations.Count == 0)
        {
            return;
        }

        if (findings.Mode == AccessibilityMode.Todo)
        {
            t.WriteLine($"To do: {AxeResultsText.Of(findings.Violations)}");
        }
        else
        {
            throw new ExpectationException(AxeResultsText.Of(findings.Violations));
        }
    }
}
