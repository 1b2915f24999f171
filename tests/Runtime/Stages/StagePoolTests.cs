using Microsoft.Playwright;
using StoryGen.Stages;

namespace Specs;

[TestClass]
public sealed class StagePoolTests
{
    [TestMethod]
    public async Task A_page_whose_run_was_cancelled_while_renting_is_closed()
    {
        var (opened, goOn, closed) = (new TaskCompletionSource<IPage>(), new TaskCompletionSource(), new TaskCompletionSource());
        await using var pool = new StagePool(page => opened.TrySetResult(page) ? goOn.Task : Task.CompletedTask, keepsSpares: false);
        using var cancel = new CancellationTokenSource();
        var renting = pool.RentAsync((await Runs.Session.Stages).Circuit, PageSetup.Default, cancel.Token);
        var page = await opened.Task;
        page.Close += (_, _) => closed.SetResult();

        await cancel.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => renting);
        goOn.SetResult();

        await closed.Task.WaitAsync(TimeSpan.FromSeconds(60));
        Assert.IsTrue(page.Context.Browser!.IsConnected, "Only the page is to close.");
    }

    [TestMethod]
    public async Task A_discarded_page_is_not_rented_again_even_if_it_was_in_use()
    {
        await using var pool = Runs.Session.CreatePool();
        var kind = (await Runs.Session.Stages).Circuit;
        var old = await pool.RentAsync(kind, PageSetup.Default, CancellationToken.None);

        pool.Discard();
        pool.Return(old);
        var fresh = await pool.RentAsync(kind, PageSetup.Default, CancellationToken.None);
        pool.Return(fresh);

        Assert.AreNotSame(old, fresh);
        Assert.AreSame(fresh, await pool.RentAsync(kind, PageSetup.Default, CancellationToken.None));
    }
}
