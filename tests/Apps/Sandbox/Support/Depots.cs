using System.Reflection;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Testing;

namespace Specs;

/// <summary>A session with its own <c>App</c>, as a story project has. All share one browser.</summary>
internal sealed class Depots : IAppLoader, IAsyncDisposable
{
    private static readonly List<string> Warned = [];

    private readonly StoryApp _app;
    private readonly StorySession _session;

    public Depots(StoryApp app)
    {
        _app = app;
        _session = new(Assembly, TestSession.Parts with { Apps = this, Addons = [new SettingsFile(Assembly)] });
    }

    public static Depots Sandboxed { get; } = new(App.InSandbox());

    public static Depots Unguarded { get; } = new(App);

    public static StoryApp App => StoryApp.From<App>();

    /// <summary>Each is given once in a process, to whichever spec comes first.</summary>
    public static string Warnings
    {
        get
        {
            lock (Warned)
            {
                StoryGen.Journal.Warnings.ShowNew(Warned.Add);
                return string.Join('\n', Warned);
            }
        }
    }

    private static Assembly Assembly => typeof(Depots).Assembly;

    public IProjectApp Load(StoryApp app, Assembly stories) => TestSession.Parts.Apps.Load(_app, stories);

    /// <summary>What the page shows when it has run the errand. Throws if the run fails.</summary>
    public async Task<string> RunAsync(Case story, Errand errand)
    {
        var (stories, shown) = (_session.Project.GetClasses().Single(), "");
        var overrides = new Preview
        {
            InApp = story.InApp,
            User = story.User,
            Http = story.Http,
            Settings = story.Settings,
            Services = story.Services + (services => services.AddSingleton(errand)),
            Parameters = { ["then"] = (Func<StoryContext, Task>)ThenAsync },
        };
        var shared = TestSession.For(Assembly);
        var result = await _session.TestAsync(
            new(_session.Resolve(stories, stories.Entries[0], overrides))
            {
                Stages = _session.StagesIn(shared.Runs.Pool),
            }
        );
        return result.Failed ? throw shared.Explain(result) : shown;

        async Task ThenAsync(StoryContext t)
        {
            shown = (await t.Canvas.Locator("output").InnerTextAsync())[1..^1];
            await (story.Then?.Invoke(t) ?? Task.CompletedTask);
        }
    }

    /// <summary>The whole text of the failure, with its causes and hints.</summary>
    public async Task<string> FailureAsync(Case story, Errand errand)
    {
        var failure = await Assert.ThrowsAsync<Exception>(() => RunAsync(story, errand));
        return failure is StoryFailedException ? failure.Message : StoryGen.Journal.ErrorText.Describe(failure);
    }

    public ValueTask DisposeAsync() => _session.DisposeAsync();
}
