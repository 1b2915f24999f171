using StoryGen.Apps;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>
/// The core's session for one story project, with the app, the browser, the hints, the report and the summary of costs
/// plugged in.
/// </summary>
internal sealed class TestSession
{
    private static readonly ConcurrentDictionary<Assembly, TestSession> Sessions = new();

    private readonly RunReport? _report;
    private readonly CostSummary _costs = new();

    static TestSession()
    {
        BrowserSettings.Source = new(PlaywrightRunSettings.Read);

        // For runners that never call FinishAllAsync: other test frameworks, and projects with an AssemblyCleanup of
        // their own.
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            if (Task.Run(() => FinishAllAsync(CostSummary.Print)).GetAwaiter().GetResult() is { Count: > 0 } problems)
            {
                Console.Error.WriteLine(string.Join(Environment.NewLine, problems));
            }
        };
    }

    private TestSession(Assembly assembly)
    {
        Runs = new(assembly, Parts with { Addons = [new SettingsFile(assembly)] });
        _report = ReportSettings.FromEnvironment() is { } settings
            ? new(assembly.GetName().Name!, Runs.Project.ProjectDirectory, settings)
            : null;
        Observers = _report is null ? [_costs] : [_costs, _report];
    }

    public static SessionParts Parts { get; } =
        new(new AppLoader(new DatabaseSupport()), new BrowserLauncher(), [new HintObserver()], Addons: []);

    public StorySession Runs { get; }

    /// <summary>For the runs that count as the project's tests.</summary>
    public IReadOnlyList<IRunObserver> Observers { get; }

    public static TestSession For(Assembly assembly)
    {
        lock (Sessions)
        {
            return Sessions.GetOrAdd(assembly, project => new(project));
        }
    }

    public static TestSession? Find(Assembly assembly) => Sessions.GetValueOrDefault(assembly);

    /// <summary>Ends every session, and returns what went wrong outside any test.</summary>
    public static async Task<IReadOnlyList<string>> FinishAllAsync(Action<string> warn)
    {
        List<string> problems = [];
        if (!Sessions.IsEmpty)
        {
            StrayExceptions.FlushLate();
        }

        foreach (var assembly in Sessions.Keys)
        {
            if (Sessions.TryRemove(assembly, out var session))
            {
                await session.FinishAsync(warn);
                problems.AddRange(session.Runs.Problems.TakeUnreported().Select(problem => problem.Text));
            }
        }

        Warnings.ShowNew(warn);
        return problems;
    }

    /// <summary>The same, throwing if anything did.</summary>
    public static async Task FinishAllOrThrowAsync(Action<string> warn, params string[] footer)
    {
        if (await FinishAllAsync(warn).ConfigureAwait(false) is { Count: > 0 } problems)
        {
            throw new StoryFailedException(
                string.Join(Environment.NewLine + Environment.NewLine, [.. problems, .. footer]),
                [],
                stackTrace: ""
            );
        }
    }

    public StoryFailedException Explain(RunResult result) =>
        FailureText.ToException(result, Runs.Project.ProjectDirectory, _report?.HintFor(result.Entry) ?? []);

    private async Task FinishAsync(Action<string> warn)
    {
        await Runs.RunAfterAllAsync();
        try
        {
            await (
                _report?.FinishAsync(
                    StoryIndex.Of(Runs.Assembly),
                    [.. Runs.Problems.All.Select(problem => problem.Text)]
                )
                ?? Task.CompletedTask
            );
        }
        catch (Exception error)
        {
            Runs.Problems.Add("The report", "", error);
        }

        _costs.Publish(Path.Join(Path.GetDirectoryName(Runs.Assembly.Location), "storygen", "costs.txt"), warn);
        await Runs.DisposeAsync();
    }
}
