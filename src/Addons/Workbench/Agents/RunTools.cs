using Microsoft.Playwright;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;
using DescriptionAttribute = System.ComponentModel.DescriptionAttribute;

namespace StoryGen.Workbench.Agents;

/// <summary>
/// Lets a coding agent run stories as <c>dotnet test</c> does. Their results show in the sidebar too.
/// </summary>
internal sealed class RunTools(Project project, Outcomes outcomes)
{
    private const string Name = "run_stories";
    private const int MaxScreenshots = 5;

    /// <summary>Agents go by these hints when they decide whether to ask their user first.</summary>
    public static void DeclareEffects(McpServerOptions server, StoryWorkspace workspace)
    {
        if (
            workspace.RunsAppOutsideSandbox
            && server.ToolCollection?[Name].ProtocolTool is { Annotations: { DestructiveHint: false } hints } tool
        )
        {
            (hints.DestructiveHint, hints.OpenWorldHint) = (true, true);
            tool.Description +=
                " It runs the app's Program.cs without a sandbox, so it may change the app's real databases and reach "
                + "its real services.";
        }
    }

    [McpServerTool(Name = Name, Destructive = false, OpenWorld = false)]
    [Description(
        "Runs stories and tests in a real browser. Gives each one's status, errors and findings, and screenshots of "
            + "up to five, failures first."
    )]
    public async Task<CallToolResult> RunStoriesAsync(
        [Description("Ids of stories, tests or components. A story runs with its tests. Leave it out for every test.")]
            string[]? ids = null,
        [Description("False leaves the screenshots out.")] bool screenshots = true,
        CancellationToken cancellationToken = default
    )
    {
        var entries = ids is null or []
            ? [.. project.Workspace.Entries.Where(IsTest)]
            : ids.SelectMany(Find).Distinct().ToArray();
        var results = new Result[entries.Length];
        await Parallel.ForAsync(0, entries.Length, cancellationToken, async (index, token) =>
            results[index] = await RunAsync(entries[index], screenshots, isWanted: index < MaxScreenshots, token)
        );

        var report = CatalogTools.ToJson(
            results.Select(result => new
            {
                result.Entry.Id,
                Status = result.Outcome.Status switch
                {
                    RunStatus.Failed => "failed",
                    RunStatus.Skipped => "skipped",
                    _ => "passed",
                },
                result.Outcome.SkipReason,
                result.Outcome.Errors,
                result.Outcome.Findings,
                FailedStep = result.Outcome.Steps.LastOrDefault(step => step.Passed == false)?.Title,
            })
        );
        var pictures = results
            .Where(result => result.Screenshot is not null)
            .OrderBy(result => result.Outcome.Status != RunStatus.Failed)
            .Take(MaxScreenshots)
            .SelectMany(result =>
                new ContentBlock[]
                {
                    new TextContentBlock { Text = $"The page of {result.Entry.Id}:" },
                    ImageContentBlock.FromBytes(result.Screenshot, "image/png"),
                }
            );
        return new() { Content = [new TextContentBlock { Text = report }, .. pictures] };
    }

    private static bool IsTest(StoryEntry entry) => entry.Tags.Contains("test");

    private IEnumerable<StoryEntry> Find(string id) =>
        (
            project.Tree.Find(id) is { Entry: { } named } node && named.Id == id
                ? node.Entries.Where(entry => entry == named || IsTest(entry))
                : project.Workspace.Entries.Where(entry =>
                    IsTest(entry) && entry.Id.StartsWith(id + "--", StringComparison.Ordinal)
                )
        ).ToList()
            is { Count: > 0 } found
            ? found
            : throw new McpException($"{Project.UnknownId(id)} Call list_stories for the ids.");

    private async Task<Result> RunAsync(
        StoryEntry entry,
        bool screenshots,
        bool isWanted,
        CancellationToken cancellationToken
    )
    {
        var started = new TaskCompletionSource<ObservedRun>();
        byte[]? screenshot = null;
        var run = project.Workspace.Run(
            entry,
            new() { ResultsDirectory = outcomes.ResultsDirectory, AfterPlay = screenshots ? ShootAsync : null },
            cancellationToken
        );
        started.SetResult(run);
        await run.Completion;
        cancellationToken.ThrowIfCancellationRequested();
        var outcome = new Outcome(run, keepsSteps: false);
        outcomes.Record(entry, outcome);

        // An addon fails a run after its play.
        return new(
            entry,
            outcome,
            screenshot
                ?? (
                    screenshots && run.Attachments.TryGetValue("failure.png", out var path)
                        ? await File.ReadAllBytesAsync(path, cancellationToken)
                        : null
                )
        );

        async Task ShootAsync(IPage page) =>
            screenshot =
                isWanted || (await started.Task).Errors.Count > 0
                    ? await page.ScreenshotAsync(new() { Scale = ScreenshotScale.Css, Timeout = 10_000 })
                    : null;
    }

    private sealed record Result(StoryEntry Entry, Outcome Outcome, byte[]? Screenshot);
}
