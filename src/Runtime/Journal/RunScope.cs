namespace StoryGen.Journal;

/// <summary>
/// What the calling code is part of. It follows awaits and new threads, and is StoryGen's only ambient state. Change it
/// with <c>using var scope = (RunScope.Current with { … }).Enter();</c>
/// </summary>
internal sealed record RunScope
{
    private static readonly AsyncLocal<RunScope?> Ambient = new(change =>
    {
        change.PreviousValue?.Component?.OnThreadLeft();
        change.CurrentValue?.Component?.OnThreadEntered();
    });

    /// <summary>Outside any run.</summary>
    public static RunScope None { get; } = new();

    public static RunScope Current => Ambient.Value?.WithoutEndedRuns ?? None;

    public RunJournal? Journal { get; private init; }

    /// <summary>Set for a component's code, and for all that it starts.</summary>
    public ComponentActivity.Call? Component { get; init; }

    /// <summary>The step or assertion that the caller is inside.</summary>
    public RunStep? Step { get; init; }

    /// <summary>When the time of the caller's part of the run is up, on the journal's clock.</summary>
    public (long Start, TimeSpan Limit)? Deadline { get; init; }

    /// <summary>Whether the story's first render started the caller, and not something that the test did.</summary>
    public bool IsLoadingStory { get; init; }

    /// <summary>Whether the caller's Playwright calls are StoryGen's own, and so neither steps nor changes.</summary>
    public bool IsUnobserved { get; init; }

    /// <summary>Whether the caller is sending a request that a mock has let out.</summary>
    public bool IsPassingThrough { get; init; }

    /// <summary>
    /// For a hand-written test that has joined a run: the scope that it is in again when the run ends.
    /// </summary>
    public RunScope? JoinedFrom { get; private init; }

    private RunScope WithoutEndedRuns =>
        JoinedFrom is { } outer && Journal is { HasEnded: true } ? outer.WithoutEndedRuns : this;

    /// <summary>Makes the caller part of a run, in its culture.</summary>
    /// <param name="journal">Null stays in the current run, if there is one.</param>
    /// <param name="components">Counts the caller as a component's code.</param>
    public static Entered Enter(RunJournal? journal, ComponentActivity? components = null)
    {
        var outer = journal is null || journal == Current.Journal ? Current : None;
        var scope = outer with
        {
            Journal = journal ?? outer.Journal,
            JoinedFrom = null,
            Component = components?.StartCall() ?? outer.Component,
        };
        return new(scope, journal?.Culture);
    }

    /// <summary>
    /// Makes the calling test part of a run until that ends. Call it from a method that is not async.
    /// </summary>
    public static void Join(RunJournal journal) => Ambient.Value = new() { Journal = journal, JoinedFrom = Current };

    public Entered Enter() => new(this, culture: null);

    /// <summary>Disposing it goes back to the scope and the culture from before.</summary>
    internal readonly struct Entered : IDisposable
    {
        private readonly RunScope? _outer = Ambient.Value;
        private readonly (CultureInfo Formats, CultureInfo Texts)? _cultures;

        public Entered(RunScope scope, CultureInfo? culture)
        {
            Ambient.Value = scope;
            if (culture is not null)
            {
                _cultures = (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);
                CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = culture;
            }
        }

        public void Dispose()
        {
            Ambient.Value = _outer;
            if (_cultures is { } outer)
            {
                (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture) = outer;
            }
        }
    }
}
