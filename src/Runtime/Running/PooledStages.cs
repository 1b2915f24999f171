using StoryGen.Browser;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>Rents Playwright's pages to runs, and takes back those that can be used again.</summary>
internal sealed class PooledStages(StorySession session, StagePool pool, DecoratorTraces traces) : IStageSource
{
    public async Task<IStageLease> RentAsync(ResolvedStory story, CancellationToken cancellationToken)
    {
        Variables.RefuseWrongIsolation();
        var providers = await session.Providers.WaitAsync(cancellationToken);
        var provider = await providers.ForAsync(story).WaitAsync(cancellationToken);
        return new Lease(pool, traces, await pool.RentAsync(provider, PageSetup.Of(story), cancellationToken));
    }

    internal sealed class Lease(StagePool pool, DecoratorTraces traces, StagePage page) : IStageLease
    {
        public StagePage StagePage => page;

        public IStage Stage { get; } = page.Stage;

        public WarmPage Page => page.Warm;

        public async Task<PageVerdict> ReturnAsync(PageState? state)
        {
            var use = page.Warm.EndRun();
            var atBest = PageVerdict.Of(state, use, renewed: state?.Traces ?? []);
            if (use is { MovedPointer: true } && atBest.Need != PageNeed.NewContext)
            {
                page.Warm.MovePointerAway();
            }

            var (renewed, hasUsedPage) =
                atBest.Need == PageNeed.RemovingTraces ? await traces.FindRenewedAsync(page) : ([], false);
            var verdict = PageVerdict.Of(state, use, renewed);
            page.Need = hasUsedPage ? page.Need : verdict.Need;
            if (page.Need != PageNeed.NewContext && page.Warm.Process.IsAlive)
            {
                pool.Return(page);
            }
            else
            {
                await page.DisposeAsync();
            }

            return verdict;
        }
    }
}
