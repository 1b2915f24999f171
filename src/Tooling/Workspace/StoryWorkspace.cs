using System.ComponentModel;
using System.Reflection.Metadata;
using StoryGen.Affected;
using StoryGen.Apps;
using StoryGen.Infrastructure;
using StoryGen.Running;
using StoryGen.Server;
using StoryGen.Settings;
using StoryGen.Stories;
using StoryGen.Testing;

namespace StoryGen.Tooling;

/// <summary>
/// For tools such as the workbench: a project's stories, on the index, pipeline and host that its tests use.
/// </summary>
[Experimental(DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoryWorkspace
{
    internal const string DiagnosticId = "STORY900";

    private readonly Dictionary<StoryEntry, StoryClass> _classes;

    /// <summary>Reads the index. No story's code runs.</summary>
    /// <param name="project">The assembly of the stories.</param>
    public StoryWorkspace(Assembly project)
    {
        Session = TestSession.For(project).Runs;
        var classes = Session.Project.GetClasses();
        Entries = [.. classes.SelectMany(stories => stories.Entries)];
        _classes = classes.SelectMany(stories => stories.Entries, (stories, entry) => (entry, stories)).ToDictionary();
    }

    /// <summary>The <c>blazor.web.js</c> of the framework that is running, for a tool's own pages.</summary>
    public static string BlazorScript => BlazorScripts.Read();

    /// <summary>The folder of the project file.</summary>
    public string ProjectDirectory => Session.Project.ProjectDirectory;

    /// <summary>Every story, each followed by its modes and tests.</summary>
    public IReadOnlyList<StoryEntry> Entries { get; }

    /// <summary>
    /// Whether running a story runs an app's <c>Program.cs</c> with its real databases and connections.
    /// </summary>
    public bool RunsAppOutsideSandbox
    {
        get
        {
            try
            {
                return Session.App is ProjectApp { IsSandboxed: false };
            }
            catch (Exception)
            {
                // Each story shows what is wrong with the preview.
                return true;
            }
        }
    }

    internal StorySession Session { get; }

    internal LiveRoutes Routes { get; } = new();

    /// <summary>A value as failure messages show it.</summary>
    public static string Format(object? value) => ValueText.Of(value);

    /// <summary>
    /// The text, markup or fragment that a <see cref="ContentArg"/> was given. Any other arg stays as it is.
    /// </summary>
    public static object? Unwrap(object? arg) => arg is ContentArg content ? content.Value : arg;

    /// <summary>A type as a C# programmer writes it.</summary>
    public static string FormatType(Type type) => TypeNames.Of(type);

    /// <summary>An error as failure messages show it, with the frames of interest.</summary>
    public static string FormatError(Exception error) =>
        error is TypeInitializationException { InnerException: { } cause }
            ? FormatError(cause)
            : ErrorText.WithStack(error);

    /// <summary>
    /// Evaluates an entry's declaration and merges its levels. Throws whatever the declaration throws.
    /// </summary>
    public StoryDescription Describe(StoryEntry entry) => new(Resolve(entry, overrides: null));

    /// <summary>Makes a place to show stories in a browser that a person drives.</summary>
    /// <param name="home">
    /// Where a browser is sent that opens the canvas's address a second time, as a reload does.
    /// </param>
    public LiveCanvas OpenCanvas(Uri? home = null) => new(this, home);

    /// <summary>Starts an entry in Playwright's browser, as its test would.</summary>
    /// <param name="entry">What to run.</param>
    /// <param name="options">How to watch it.</param>
    /// <param name="cancellationToken">Gives the run up.</param>
    public ObservedRun Run(StoryEntry entry, ObservedRunOptions options, CancellationToken cancellationToken) =>
        new(this, entry, options, cancellationToken);

    /// <summary>
    /// The tests that the working tree's difference from <c>STORYGEN_CHANGED</c>, or else from <c>HEAD</c>, can reach.
    /// Throws if that is no revision.
    /// </summary>
    /// <param name="summary">A sentence on what was found, with the reason if no test could be ruled out.</param>
    public IReadOnlyList<StoryEntry> FindAffected(out string summary)
    {
        var affected = new AffectedEntries(
            Session.Assembly,
            Variables.Changed ?? "HEAD",
            isHotReloaded: MetadataUpdater.IsSupported
        );
        summary = affected.Summary;
        return affected.Tests;
    }

    /// <summary>Gives later runs new pages, for when styles or scripts have changed.</summary>
    public void DiscardPages() => Session.DiscardPages();

    internal ResolvedStory Resolve(StoryEntry entry, Annotations? overrides)
    {
        // Some of a test's checks are made only without overrides.
        var declared = Session.Resolve(_classes[entry], entry);
        return overrides is null ? declared : Session.Resolve(_classes[entry], entry, overrides);
    }
}
