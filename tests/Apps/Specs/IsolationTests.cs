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
          await (await navigator.storage.getDirectory()).getFileHandle('x', { create: true });
          await navigator.storageBuckets.open('x');
          await navigator.serviceWorker.register('worker.js');
          addEventListener('pagehide', () => localStorage.late = sessionStorage.late = 1);
          history.pushState(null, '', '/basket');
        }
        """;

    private const string Dirt = """
        async () => [
          localStorage.length, sessionStorage.length, window.name.length, window.x ?? 0, history.length - 1, (await caches.keys()).length, (await indexedDB.databases()).length,
          (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).length, (await navigator.storageBuckets.keys()).length, (await navigator.serviceWorker.getRegistrations()).length,
        ]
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

        var second = await RunAsync(pool, async t =>
            Assert.AreEqual("0,0,0,0,0,0,0,0,0,0,0", string.Join(',', await ReadAsync(t)))
        );

        Assert.AreSame(first, second);
    }

    [TestMethod]
    public async Task WebAssembly_is_downloaded_by_the_first_run_only()
    {
        const string Downloads =
            "performance.getEntriesByType('resource').filter(entry => entry.name.endsWith('.wasm')).length";
        await using var pool = Runs.Session.CreatePool();

        await RunAsync(
            pool,
            async t => Assert.IsGreaterThan(10, await t.Page.EvaluateAsync<int>(Downloads)),
            "in-app-webassembly--live"
        );
        await RunAsync(
            pool,
            async t => Assert.AreEqual(0, await t.Page.EvaluateAsync<int>(Downloads)),
            "in-app-webassembly--live"
        );
    }

    private static async Task<int[]> ReadAsync(StoryContext t) =>
        [
            .. await t.Page.EvaluateAsync<int[]>(Dirt),
            (await t.Page.Context.CookiesAsync()).Count(cookie =>
                !cookie.Name.Contains("Antiforgery", StringComparison.Ordinal)
            ),
        ];

    private static async Task<object> RunAsync(
        StoryGen.Stages.StagePool pool,
        Func<StoryContext, Task> use,
        string id = "in-app-static-page--plain"
    )
    {
        var (result, page) = await Runs.OnAsync(pool, id, new Preview { AfterEach = use });
        Runs.Passed(result);
        return page;
    }
}
