using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>Says why a story cannot be shown in the app.</summary>
internal static class InAppRules
{
    public static void Check(ResolvedStory story, AppProject project)
    {
        var arg = story
            .OwnLevels.SelectMany(level => level.LevelArgs.Snapshot().Keys)
            .FirstOrDefault(name => story.ArgTypes.GetValueOrDefault(name)?.Custom != true);
        if (
            (
                arg is null
                    ? story.OwnLevels.Any(level => level.Hooks.Render is not null)
                        ? "Render"
                        : null
                    : $"The arg {arg}"
            ) is
            { } unreachable
        )
        {
            throw new StoryException(
                $"{unreachable} cannot reach a page that the app renders itself. "
                    + "Remove it and use Route or Services, or set InApp to false."
            );
        }

        var inBrowser =
            !project.IsStandalone ? null
            : story.OwnLevels.Any(level => level.Services is not null) ? nameof(Annotations.Services)
            : story.OwnLevels.Any(level => level.Settings.Count > 0) ? nameof(Annotations.Settings)
            : story.Stubs.Count > 0 ? nameof(Annotations.Stubs)
            : story.User is not null ? nameof(Annotations.User)
            : null;
        if (inBrowser is not null)
        {
            throw new StoryException(
                $"{inBrowser} cannot reach {project.Name}, whose code all runs in WebAssembly. "
                    + "Answer its requests with Http, appsettings.json included, or set InApp to false."
            );
        }
    }
}
