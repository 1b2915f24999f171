using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>Which findings fail a run.</summary>
internal static class FindingRules
{
    public static void Apply(StoryInstance instance)
    {
        var (story, journal) = (instance.Story, instance.Journal);

        // Such a story's only claim is that its component can be shown.
        var onlyShows = story is { Play: null, HasTests: false } && !instance.IsPortable;
        foreach (
            var finding in journal.Findings.All.Where(finding =>
                !story.Allowed.HasFlag(finding.Kind) && (story.IsStrict || (onlyShows && finding.HidesComponent))
            )
        )
        {
            var lead = finding.HidesComponent ? $"{TypeNames.Of(story.ComponentType)} is not shown. " : "";
            journal.Errors.Add(
                new StoryException(
                    $"{lead}{finding.Text}{Environment.NewLine}If that is meant, add to the story or the test: "
                        + $"Allow = Findings.{finding.Kind}"
                )
            );
        }
    }
}
