using System.Collections.Concurrent;
using System.Globalization;
using StoryGen.Assertions;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Journal;
using StoryGen.Rendering;
using StoryGen.Settings;
using StoryGen.Spies;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Text;

namespace StoryGen.Running;

/// <summary>The state of one run of one story or test. <see cref="Lifecycle"/> moves it along.</summary>
internal sealed class StoryRun
{
    private static readonly AsyncLocal<StoryRun?> Flow = new();

    private volatile bool _hasEnded;
    private bool _hasLateError;

    public StoryRun(StorySession session, ResolvedStory story, string? resultsDirectory = null)
    {
        (Session, Story) = (session, story);
        (Errors, Assertions, Attachments) = (new(this), new(this), new(story.Entry, resultsDirectory));
        Globals = new(story.Globals);
        Culture = Cultures.Of(Globals);
        Navigations = StoryHelpers.Fn().In(this, nameof(Navigations));
        Args = story.CreateArgs();
        BindSpies();
        Context = story.CreateContext(this);
    }

    /// <summary>The run that the calling code belongs to, be it a test's, a component's or a service's.</summary>
    public static StoryRun? Current => Flow.Value;

    public StorySession Session { get; }

    public ResolvedStory Story { get; }

    public StoryContext Context { get; }

    public Args Args { get; }

    public Dictionary<string, object?> Globals { get; }

    public Dictionary<string, object?> Loaded { get; } = [];

    public CultureInfo Culture { get; set; }

    public RunLog Log { get; } = new();

    public RunErrors Errors { get; }

    public RunAssertions Assertions { get; }

    public RunAttachments Attachments { get; }

    public ArgBinder Binder => field ??= new(this);

    /// <summary>This run's state of each spy, by the state that the spy was declared with.</summary>
    public ConcurrentDictionary<SpyState, SpyState> Spies { get; } = new();

    public ConcurrentStack<Func<Task>> Cleanups { get; } = new();

    public Spy Navigations { get; }

    /// <summary>Cancelled when play is given up or the run has ended.</summary>
    public CancellationToken CancellationToken { get; set; }

    /// <summary>Null when another renderer, such as bUnit's, shows the story.</summary>
    public Stage? Stage { get; set; }

    /// <summary>Null when Playwright does not drive the page.</summary>
    public WarmPage? Page { get; set; }

    public StoryNavigationManager Navigation { get; set; } = null!;

    public MockNetwork Network { get; set; } = null!;

    public RunServices Services
    {
        get => field ?? throw new StoryException("The run's services do not exist yet. Use t.Services in a loader, a hook or play.");
        set;
    }

    /// <summary>The mounted story.</summary>
    public StoryView? View { get; set; }

    public object? Component { get; set; }

    public bool IsPortable { get; init; }

    public bool IsMounted { get; set; }

    public bool HasEnded
    {
        get => _hasEnded;
        set => _hasEnded = value;
    }

    public Viewport Viewport => Globals.GetValueOrDefault(ResolvedStory.ViewportGlobal) switch
    {
        null => BrowserSettings.DefaultViewport,
        Viewport { Width: > 0, Height: > 0 } viewport => viewport,
        var other => throw new StoryException($"The viewport is {ValueText.Of(other)}. Set it to a size in pixels, such as new Viewport(375, 667)."),
    };

    /// <summary>Makes the rest of the calling async method, and all that it starts, part of this run.</summary>
    public void Enter()
    {
        Join();
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = Culture;
    }

    /// <summary>The same, leaving the caller's culture alone.</summary>
    public void Join() => Flow.Value = this;

    public void BindSpies()
    {
        foreach (var (name, value) in Args.Snapshot())
        {
            if (value is Spy spy)
            {
                Args[name] = spy.In(this, name);
            }
        }
    }

    public Task MountAsync()
    {
        ThrowIfEnded();
        var stage = Stage ?? throw new StoryException("This run has no page to mount on. Render its Fragment.");
        IsMounted = true;
        return stage.MountAsync();
    }

    public async Task SettleAsync(bool waitForHandlers)
    {
        ThrowIfEnded();

        // A component's own code would be waiting for itself.
        if (IsMounted && Stage is not null && !ComponentActivity.IsCaller)
        {
            await Stage.SettleAsync(waitForHandlers);
        }
    }

    /// <summary>True only the first time, since a timer that throws once usually goes on throwing.</summary>
    public bool ReportsLateError() => !Interlocked.Exchange(ref _hasLateError, true);

    public void ThrowIfEnded()
    {
        if (HasEnded)
        {
            throw new OperationCanceledException($"The run of {Story.Entry.Id} has ended. Await everything that uses its context.");
        }
    }
}
