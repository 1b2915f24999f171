using Microsoft.Playwright;
using StoryGen.Browser;
using StoryGen.Stages;
using StoryGen.Testing;

namespace Specs;

[TestClass]
public sealed class StagePoolTests
{
    [TestMethod]
    public async Task A_page_whose_run_was_cancelled_while_renting_is_closed()
    {
        var (opened, goOn, closed) = (
            new TaskCompletionSource<IPage>(),
            new TaskCompletionSource(),
            new TaskCompletionSource()
        );
        await using var pool = new StagePool(
            new(TestSession.Parts.Browsers),
            page => opened.TrySetResult(page) ? goOn.Task : Task.CompletedTask,
            keepsSpares: false
        );
        using var cancel = new CancellationTokenSource();
        var renting = Runs.RentAsync(pool, cancel.Token);
        var page = await opened.Task;
        page.Close += (_, _) => closed.SetResult();

        await cancel.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => renting);
        goOn.SetResult();

        await closed.Task.WaitAsync(TimeSpan.FromSeconds(60));
        Assert.IsTrue(page.Context.Browser!.IsConnected, "Only the page is to close.");
    }

    [TestMethod]
    public async Task A_browser_that_fails_to_start_again_fails_one_run_only()
    {
        var browser = new SharedBrowser(new FailingLauncher(launch => launch == 2));
        await using var pool = new StagePool(browser, _ => Task.CompletedTask, keepsSpares: false);
        await (await Runs.RentAsync(pool)).Warm.Process.Browser.CloseAsync();

        await Assert.ThrowsExactlyAsync<IOException>(() => Runs.RentAsync(pool));

        await using var page = await Runs.RentAsync(pool);
        Assert.AreEqual(2, await page.Warm.Page.EvaluateAsync<int>("1 + 1"));
    }

    [TestMethod]
    public async Task A_browser_that_never_starts_is_not_tried_for_every_test()
    {
        var launcher = new FailingLauncher(_ => true);
        await using var browser = new SharedBrowser(launcher);
        for (var test = 0; test < 10; test++)
        {
            await Assert.ThrowsExactlyAsync<IOException>(browser.GetAsync);
        }

        Assert.AreEqual(1, launcher.Launches);
    }

    [TestMethod]
    public async Task A_disposed_pool_serves_none_of_its_pages()
    {
        var (pool, host) = (Runs.Session.CreatePool(), (await Runs.Session.Providers).Host);
        var (idle, busy) = (await Runs.RentAsync(pool), await Runs.RentAsync(pool));
        pool.Return(idle);
        Assert.IsNotNull(host.Find(idle.Stage.Id));

        await pool.DisposeAsync();
        pool.Return(busy);

        Assert.IsNull(host.Find(idle.Stage.Id));
        Assert.IsNull(host.Find(busy.Stage.Id));
    }

    [TestMethod]
    public async Task A_discarded_page_is_not_rented_again_even_if_it_was_in_use()
    {
        await using var pool = Runs.Session.CreatePool();
        var old = await Runs.RentAsync(pool);

        pool.Discard();
        pool.Return(old);
        var fresh = await Runs.RentAsync(pool);
        pool.Return(fresh);

        Assert.AreNotSame(old, fresh);
        Assert.AreSame(fresh, await Runs.RentAsync(pool));
    }

    private sealed class FailingLauncher(Func<int, bool> fails) : IBrowserLauncher
    {
        public int Launches { get; private set; }

        public Task<BrowserProcess> LaunchAsync() =>
            fails(++Launches) ? throw new IOException("No room.") : TestSession.Parts.Browsers.LaunchAsync();
    }
}
