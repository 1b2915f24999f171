using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Starts the whole app once for each set of settings that its stories have, since <c>Program.cs</c> may read them.
/// </summary>
internal sealed class FirstStarts(AppProject project, IProjectDatabases? databases)
{
    /// <summary>Settings that differ for each run would otherwise pile up.</summary>
    private const int MaxKept = 32;

    private static readonly Lazy<Task> GuardVerified = new(() => Detached.Run(SocketEvents.VerifyAsync));

    private readonly ConcurrentDictionary<string, Lazy<Task<FirstStart>>> _bySettings = new();
    private readonly ConditionalWeakTable<ResolvedStory, Task<FirstStart>> _byStory = [];

    /// <summary>
    /// Null for a page in the app that needs nothing of an earlier start, which then does not happen.
    /// </summary>
    public async Task<FirstStart?> FindAsync(ResolvedStory story) =>
        story.Mode != StoryMode.InApp
        || project.Sandbox is not null
        || project.Calls("UsePathBaseExtensions.UsePathBase")
            ? await GetAsync(story)
            : null;

    public Task<FirstStart> GetAsync(ResolvedStory story) => _byStory.GetValue(story, Start);

    private Task<FirstStart> Start(ResolvedStory story)
    {
        // In the sandbox, no one story's fakes may shape what all others copy. Outside it, they may be what keeps the
        // app from its real database.
        IReadOnlyList<Annotations> levels = project.Sandbox is null
            ? story.Levels
            : [.. story.Levels.Except(story.OwnLevels)];
        var key = JsonSerializer.Serialize(
            story.Settings.OrderBy(setting => setting.Key, StringComparer.OrdinalIgnoreCase)
        );
        var fresh = new Lazy<Task<FirstStart>>(() =>
            Detached.Run(async () =>
            {
                await (project.Sandbox is null ? Task.CompletedTask : GuardVerified.Value);
                return await FirstStart.RunAsync(project, story.Settings, levels, databases);
            })
        );
        var start =
            _bySettings.Count < MaxKept ? _bySettings.GetOrAdd(key, fresh) : _bySettings.GetValueOrDefault(key, fresh);
        return project.Sandbox is null && start != fresh ? OrOwnAsync() : start.Value;

        // It may have failed for the services of the story that came first.
        async Task<FirstStart> OrOwnAsync()
        {
            await Task.WhenAny(start.Value);
            return await (
                start.Value.IsFaulted
                && story.OwnLevels.Any(level => level.Services is not null || level.Http is not null)
                    ? fresh
                    : start
            ).Value;
        }
    }
}
