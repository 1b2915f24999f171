using StoryGen.Browser;
using StoryGen.Report;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>A run on a page from a pool, from renting the page to giving it back.</summary>
internal sealed class BrowserRun(StagePool pool, Rehearsal rehearsal, StagePage page, StoryRun run)
{
    public StagePage Page => page;

    public StoryRun Run => run;

    /// <summary>Throws if there is no page to run on.</summary>
    public static async Task<BrowserRun> RentAsync(StorySession session, StagePool pool, StoryInstance instance, TimeSpan? timeout, CancellationToken cancellationToken)
    {
        var (story, limit) = (instance.Story, timeout ?? instance.Story.Timeout);
        Variables.RefuseWrongIsolation();
        await session.BeforeAll.WaitAsync(cancellationToken);
        var page = await pool.RentAsync((await session.Stages.WaitAsync(cancellationToken)).For(story), PageSetup.Of(story), cancellationToken);
        return new(pool, session.Rehearsal, page, new(instance, session.App, page.Stage, page.Warm, limit));
    }

    /// <summary>The whole run, as a test.</summary>
    public async Task<RunResult> TestAsync(CancellationToken cancellationToken)
    {
        await run.PlayAsync(cancellationToken);
        return await FinishAsync();
    }

    public async Task<RunResult> FinishAsync()
    {
        var result = await run.FinishAsync();
        var verdict = await rehearsal.JudgeAsync(page, page.Warm.End(run.Verdict));
        page.Need = verdict.Need;
        result = result with { PageCost = verdict.Reason };
        if (verdict.Reason is { } reason && !result.Failed)
        {
            result.Log.Output.Enqueue($"The next test gets a new page, since {reason}.");
        }

        if (verdict.Need != PageNeed.NewContext && page.Warm.Process.IsAlive)
        {
            pool.Return(page);
            return result;
        }

        await page.DisposeAsync();
        return !result.Failed || page.Warm.Process.IsAlive ? result : result with
        {
            Errors = [new StoryException("The browser or Playwright's driver ended during the run: it crashed or was killed."), .. result.Errors],
            Interruption = "the browser or Playwright's driver ended",
        };
    }
}
