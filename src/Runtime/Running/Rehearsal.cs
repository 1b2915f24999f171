using StoryGen.Browser;
using StoryGen.Infrastructure;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>
/// Finds out which traces on a page the project's decorators leave anew at every mount. Only those may be undone: a library that
/// sets something up once would go on believing that it is there.
/// </summary>
internal sealed class Rehearsal(Func<IReadOnlyList<Annotations>> project, Func<ProjectApp> app, string projectDirectory)
{
    private static readonly Story<Empty> Story = new Meta<Empty>().Story(new() { AutoMount = true, StaticRendering = false, InApp = false, Strict = false });

    private static readonly StoryEntry Entry = new()
    {
        Id = "storygen--empty",
        Title = "StoryGen",
        Name = "Empty",
        DisplayName = "The preview's decorators around an empty story",
        ExportName = "Empty",
        ImportPath = ".",
        Line = 1,
        Tags = [],
        Binding = new StoryBinding(() => Story),
    };

    private readonly Lock _gate = new();
    private Task<string[]>? _renewed;

    /// <summary>The first page to have traces gets a new document, on which the empty story is shown twice.</summary>
    public async Task<PageVerdict> JudgeAsync(StagePage page, PageVerdict verdict)
    {
        if (verdict.Need != PageNeed.Undoing)
        {
            return verdict;
        }

        bool isFirst;
        lock (_gate)
        {
            isFirst = _renewed is null;
            _renewed ??= Detached.Run(() => FindRenewedAsync(page));
        }

        var lasting = verdict.Traces.Except(await _renewed).FirstOrDefault();
        return new(isFirst ? page.Need : lasting is null ? PageNeed.Undoing : PageNeed.NewDocument, lasting?.Split('\n')[0]);
    }

    private async Task<string[]> FindRenewedAsync(StagePage page)
    {
        try
        {
            page.Need = PageNeed.NewDocument;
            if (Resolve().Decorators.Count == 0)
            {
                return [];
            }

            if (await ShowAsync(page) is { Need: PageNeed.Undoing, Traces: var first } && await ShowAsync(page) is { Need: PageNeed.Undoing, Traces: var second } && first.SequenceEqual(second))
            {
                return first;
            }

            page.Need = page.Need == PageNeed.Undoing ? PageNeed.NewDocument : page.Need;
        }
        catch (Exception)
        {
            // The decorators may need more than an empty story gives them.
            page.Need = PageNeed.NewContext;
        }

        return [];
    }

    private async Task<PageVerdict> ShowAsync(StagePage page)
    {
        await page.MakeReadyAsync(page.Setup);
        var story = Resolve();

        // It is no test, so nobody hears of its errors, even late ones.
        var journal = new RunJournal(Entry.Id, Cultures.Of(story.Globals), resultsDirectory: null, _ => { });
        var run = new StoryRun(new(story, journal, projectDirectory), app(), page.Stage, page.Warm, story.Timeout);
        await run.ShowAsync(CancellationToken.None);
        var verdict = page.Warm.End((await run.FinishAsync()).Failed ? new(PageNeed.NewContext) : run.Verdict);
        page.Need = verdict.Need;
        return verdict;
    }

    // Hooks are for real stories: they take screenshots, write baselines and count runs.
    private ResolvedStory Resolve() => new(typeof(Empty), Entry, Story, test: null, project(), overrides: null) { Hooks = [] };

    private sealed class Empty : ComponentBase;
}
