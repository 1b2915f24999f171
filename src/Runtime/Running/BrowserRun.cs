using StoryGen.Browser;
using StoryGen.Journal;
using StoryGen.Report;
using StoryGen.Settings;
using StoryGen.Stages;

namespace StoryGen.Running;

/// <summary>A run on a page from a pool, from renting the page to giving it back.</summary>
internal sealed class BrowserRun
{
    private readonly StoryRun _run;
    private readonly StagePool _pool;
    private readonly WarmPage _page;
    private readonly Lifecycle _lifecycle;

    private BrowserRun(StoryRun run, StagePool pool, WarmPage page, Lifecycle lifecycle) => (_run, _pool, _page, _lifecycle) = (run, pool, page, lifecycle);

    /// <summary>Runs up to the end of the test's body. Throws only if there is no page to run on.</summary>
    /// <param name="run">What to run.</param>
    /// <param name="pool">Where the page comes from.</param>
    /// <param name="timeout">In place of the story's own.</param>
    /// <param name="cancellationToken">Gives the run up.</param>
    public static async Task<BrowserRun> StartAsync(StoryRun run, StagePool pool, TimeSpan? timeout, CancellationToken cancellationToken)
    {
        var limit = timeout ?? run.Story.Timeout;
        Variables.RefuseWrongIsolation();
        await run.Session.BeforeAll.WaitAsync(cancellationToken);
        var page = await pool.RentAsync(run.Story.Locale, run.Story.IsStatic).WaitAsync(cancellationToken);
        (run.Page, run.Stage) = (page, page.Stage);
        var started = new BrowserRun(run, pool, page, new(run, cancellationToken) { Timeout = limit });
        await started._lifecycle.StartAsync();
        return started;
    }

    /// <param name="afterForeignUse">Whether a hand-written test has used the page since the start.</param>
    public async Task<RunResult> FinishAsync(bool afterForeignUse = false)
    {
        var result = await _lifecycle.FinishAsync(afterForeignUse);
        var verdict = result.Failed ? new(PageNeed.NewContext) : _page.End(_lifecycle.Verdict);
        if (verdict.Reason is { } reason)
        {
            result.Log.Output.Enqueue($"The next test gets a new page, since {reason}.");
        }

        if (verdict.Need != PageNeed.NewContext)
        {
            _pool.Return(_page);
            return result;
        }

        await _page.DisposeAsync();
        if (!result.Failed || _page.Process.IsAlive)
        {
            return result;
        }

        _run.Errors.Interruption = "the browser or Playwright's driver ended";
        return result with { Errors = [new StoryException("The browser or Playwright's driver ended during the run: it crashed or was killed."), .. result.Errors] };
    }
}
