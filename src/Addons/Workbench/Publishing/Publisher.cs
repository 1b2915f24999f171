using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Playwright;
using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Snippets;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.Publishing;

/// <summary>
/// Runs each story and mode, and writes a static site of them. Errors and stories' C# may hold paths and settings, so
/// the site gets neither.
/// </summary>
internal sealed class Publisher(Project project, Summaries summaries, Outcomes outcomes, TextWriter output)
{
    private readonly ConcurrentDictionary<string, PublishedStory> _stories = new();

    /// <summary>Returns how many stories failed.</summary>
    public async Task<int> PublishAsync(string path, CancellationToken cancellationToken)
    {
        using var site = new SiteFolder(path);
        var files = new SiteFiles(Path.Join(site.Draft, "assets"));
        var shown = project
            .Tree.Pages.Where(page => page.Entry?.Tags.Contains("test-fn") == false)
            .Concat(project.Tree.Pages.SelectMany(page => page.Documented))
            .Distinct();
        await Parallel.ForEachAsync(shown, cancellationToken, async (page, token) =>
            _stories[page.Id] = await RunAsync(page.Entry!, site, files, token)
        );

        await using var services = new ServiceCollection()
            .AddSingleton(project)
            .AddSingleton(summaries)
            .BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        foreach (var (name, isAlone) in new[] { ("index.html", false), ("iframe.html", true) })
        {
            var parameters = ParameterView.FromDictionary(
                new Dictionary<string, object?>
                {
                    [nameof(SiteDocument.Stories)] = _stories,
                    [nameof(SiteDocument.IsAlone)] = isAlone,
                }
            );
            site.Write(
                name,
                WithoutPaths(
                    await renderer.Dispatcher.InvokeAsync(async () =>
                        (await renderer.RenderComponentAsync<SiteDocument>(parameters)).ToHtmlString()
                    )
                )
            );
        }

        site.Write("index.json", await File.ReadAllTextAsync(Project.IndexPath, cancellationToken));
        site.Write("site.css", Assets.Styles + Assets.Read("site.css"));
        Array.ForEach(["common.js", "site.js", "story.js", "logo.svg"], name => site.Write(name, Assets.Read(name)));
        site.Commit();

        var failed = _stories.Values.Count(story => story.Status == RunStatus.Failed);
        await output.WriteLineAsync(
            $"Wrote {_stories.Count} {(_stories.Count == 1 ? "story" : "stories")} to "
                + $"{site.Target}.{(failed == 0 ? "" : $" {failed} failed.")}"
        );
        return failed;
    }

    private string WithoutPaths(string html) =>
        new[] { AppContext.BaseDirectory, project.Workspace.ProjectDirectory }
            .Select(Path.TrimEndingDirectorySeparator)
            .Where(path => path.Count('/') + path.Count('\\') > 1)
            .SelectMany(path => new[] { path, path.Replace("\\", "\\\\", StringComparison.Ordinal) })
            .SelectMany(path => new[] { path, HtmlEncoder.Default.Encode(path) })
            .Aggregate(html, (text, path) => text.Replace(path, ".", StringComparison.Ordinal));

    private async Task<PublishedStory> RunAsync(
        StoryEntry entry,
        SiteFolder site,
        SiteFiles files,
        CancellationToken cancellationToken
    )
    {
        var started = new TaskCompletionSource<ObservedRun>();
        (string? Html, IReadOnlyList<Exception>? Errors) seen = default;
        var run = project.Workspace.Run(
            entry,
            new() { ResultsDirectory = outcomes.ResultsDirectory, AfterPlay = LookAsync },
            cancellationToken
        );
        started.SetResult(run);
        await run.Completion;
        cancellationToken.ThrowIfCancellationRequested();
        if ((seen.Errors ?? run.Errors) is { Count: > 0 } errors)
        {
            await output.WriteLineAsync(
                $"{entry.DisplayName} failed.\n{string.Join("\n", errors.Select(StoryWorkspace.FormatError))}\n"
            );
            return new(RunStatus.Failed, null);
        }

        if (seen.Html is null)
        {
            return new(RunStatus.Skipped, null);
        }

        var story = project.Workspace.Describe(entry);
        site.Write(PublishedStory.FileFor(entry.Id), WithoutPaths(seen.Html));
        return new(RunStatus.Passed, PublishedStory.FileFor(entry.Id))
        {
            Usage = Usage.Of(story, story.Args, Declaration.OfStory(project.PathOf(entry), entry)?.Source),
            Viewport = story.Globals.GetValueOrDefault("viewport") as Viewport,
        };

        async Task LookAsync(IPage page)
        {
            var own = await started.Task;
            try
            {
                seen.Html = own.Errors.Count == 0 ? await Snapshot.TakeAsync(page, entry.DisplayName, files) : null;
            }
            catch (Exception error)
            {
                seen.Errors = [error];
            }

            // What is no test has no baselines, so the addons are kept from judging it.
            if (seen is { Html: not null, Errors: null } && !entry.Tags.Contains("test"))
            {
                seen.Errors = [.. own.Errors];
                await own.TakeOverAsync(_ => Task.CompletedTask);
            }
        }
    }
}
