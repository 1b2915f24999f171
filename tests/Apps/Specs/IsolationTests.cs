namespace Specs;

[TestClass]
public sealed class IsolationTests
{
    private const string Dirty = """
        async () => {
          localStorage.x = sessionStorage.x = window.name = window.x = 1;
          document.cookie = 'deep=1; path=/deep';
          await fetch('/enter');
          await (await caches.open('x')).put('/x', new Response());
          await new Promise(done => indexedDB.open('x').onsuccess = done);
          addEventListener('pagehide', () => localStorage.late = sessionStorage.late = 1);
          history.pushState(null, '', '/basket');
        }
        """;

    private const string Dirt = """
        async () => [localStorage.length, sessionStorage.length, window.name.length, window.x ?? 0, (await caches.keys()).length, (await indexedDB.databases()).length, history.length - 1]
        """;

    [TestMethod]
    public async Task The_next_run_in_the_same_browser_context_finds_nothing_stored()
    {
        await using var pool = Runs.Session.CreatePool();
        var first = await RunAsync(pool, async t =>
        {
            await t.Page.EvaluateAsync(Dirty);
            Assert.DoesNotContain(0, await ReadAsync(t), "The check cannot see the dirt.");
        });

        var second = await RunAsync(pool, async t => Assert.AreEqual("0,0,0,0,0,0,0,0", string.Join(',', await ReadAsync(t))));

        Assert.AreSame(first, second);
    }

    private static async Task<int[]> ReadAsync(StoryContext t) => [.. await t.Page.EvaluateAsync<int[]>(Dirt), (await t.Page.Context.CookiesAsync()).Count(cookie => !cookie.Name.Contains("Antiforgery", StringComparison.Ordinal))];

    private static async Task<object> RunAsync(StoryGen.Stages.StagePool pool, Func<StoryContext, Task> use)
    {
        var (result, page) = await Runs.OnAsync(pool, "in-app-static-page--plain", new Preview { AfterEach = use });
        Runs.Passed(result);
        return page;
    }
}
