using StoryGen.Browser;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>
/// Finds out which listeners and globals the project's decorators set up again at every mount. Only those may be
/// removed after a run: a library that sets something up once would go on believing that it is there.
/// </summary>
/// <param name="session">Runs the empty story.</param>
/// <param name="previews">Evaluates the project's levels.</param>
internal sealed class DecoratorTraces(StorySession session, Func<IReadOnlyList<Annotations>> previews)
{
    private static readonly Story<Empty> Story = new Meta<Empty>().Story(
        new()
        {
            AutoMount = true,
            StaticRendering = false,
            InApp = false,
            Strict = false,
        }
    );

    private readonly Lock _gate = new();
    private Task<string[]>? _renewed;

    /// <summary>
    /// The first page that is asked about gets a new document, on which an empty story is shown twice.
    /// </summary>
    public async Task<(string[] Renewed, bool HasUsedPage)> FindRenewedAsync(StagePage page)
    {
        bool isFirst;
        lock (_gate)
        {
            isFirst = _renewed is null;
            _renewed ??= Detached.Run(() => ShowTwiceAsync(page));
        }

        return (await _renewed, isFirst);
    }

    private async Task<string[]> ShowTwiceAsync(StagePage page)
    {
        try
        {
            page.Need = PageNeed.NewDocument;
            if (
                Resolve().Decorators.Count > 0
                && await ShowAsync(page) is { Length: > 0 } first
                && await ShowAsync(page) is var second
                && first.SequenceEqual(second)
            )
            {
                return first;
            }

            page.Need = page.Need == PageNeed.RemovingTraces ? PageNeed.NewDocument : page.Need;
        }
        catch (Exception)
        {
            // The decorators may need more than an empty story gives them.
            page.Need = PageNeed.NewContext;
        }

        return [];
    }

    /// <summary>The traces that one showing leaves, if it leaves nothing worse.</summary>
    private async Task<string[]> ShowAsync(StagePage page)
    {
        var samePage = new SamePage(page);
        await using var run = await session.StartAsync(new(Resolve()) { Stages = samePage, ReportsLateErrors = false });
        await run.ShowAsync();
        page.Need = (await run.FinishAsync()).Failed ? PageNeed.NewContext : page.Need;
        return page.Need == PageNeed.RemovingTraces ? samePage.Traces : [];
    }

    // Hooks are for real stories: they take screenshots, write baselines and count runs.
    private ResolvedStory Resolve() =>
        new("The preview's decorators around an empty story", Story, previews()) { Hooks = [] };

    private sealed class Empty : ComponentBase;

    private sealed class SamePage(StagePage page) : IStageSource, IStageLease
    {
        public string[] Traces { get; private set; } = [];

        public IStage Stage => page.Stage;

        public WarmPage Page => page.Warm;

        public async Task<IStageLease> RentAsync(ResolvedStory story, CancellationToken cancellationToken)
        {
            await page.MakeReadyAsync(page.Setup);
            return this;
        }

        public Task<PageVerdict> ReturnAsync(PageState? state)
        {
            Traces = state?.Traces ?? [];
            var verdict = PageVerdict.Of(state, page.Warm.EndRun(), renewed: Traces);
            page.Need = verdict.Need;
            return Task.FromResult(verdict);
        }
    }
}
