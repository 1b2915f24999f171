using StoryGen.Stages;

namespace Specs;

[Stories("Storage")]
public partial class StorageStories
{
    internal const string Read =
        "[localStorage, sessionStorage].map(store => Array.from({ length: "
        + "store.length }, (_, i) => `${store.key(i)}=${store.getItem(store.key(i))}`).sort()).join(' | ')";

    private const string Odd = "</script><!-- '\"\\ ${x} \u2028\n\0 \U0001F375";

    private static Meta<Probe> Meta =>
        new() { LocalStorage = { ["draft"] = "meta", ["key"] = "kept" }, SessionStorage = { ["step"] = "1" } };

    public static Story<Probe> Seeded =>
        Meta.Story()
            .Test(
                "merges by key, and keeps text as it is",
                new() { LocalStorage = { ["draft"] = "test", [Odd] = Odd }, SessionStorage = { ["step"] = null } },
                t => HoldsAsync(t, $"{Odd}={Odd},draft=test,key=kept | ")
            )
            .Test(
                "is there for a loader",
                new() { Loaders = [t => HoldsAsync(t, "draft=meta,key=kept | step=1")] },
                async t =>
                {
                    await t.Page.EvaluateAsync("localStorage.draft = 'written'");
                    await t.MountAsync();
                    await HoldsAsync(t, "draft=written,key=kept | step=1");
                }
            )
            .Test("is seeded once for a static page", new() { StaticRendering = true }, async t =>
            {
                await HoldsAsync(t, "draft=meta,key=kept | step=1");
                await t.Page.EvaluateAsync("localStorage.draft = 'written'; sessionStorage.clear()");
                await t.Page.ReloadAsync();
                await t.MountAsync();
                await HoldsAsync(t, "draft=written,key=kept | ");
            });

    internal static async Task HoldsAsync(StoryContext t, string expected) =>
        Assert.AreEqual(expected, await t.Page.EvaluateAsync<string>(Read));
}

[TestClass]
public sealed class StorageTests
{
    [TestMethod]
    public async Task Equal_seeds_share_a_document_and_others_only_the_context()
    {
        await using var pool = Runs.Session.CreatePool();
        var none = new Preview
        {
            LocalStorage = { ["draft"] = null, ["key"] = null },
            SessionStorage = { ["step"] = null },
            AfterEach = t => StorageStories.HoldsAsync(t, " | "),
        };
        var seeded = new Preview
        {
            AfterEach = async t =>
            {
                await RunAsync(Runs.Session.Pool, none);
                await StorageStories.HoldsAsync(t, "draft=meta,key=kept | step=1");
                await t.Page.EvaluateAsync("localStorage.clear(); localStorage.more = sessionStorage.step = 2");
            },
        };

        var (first, second, plain) = (
            await RunAsync(pool, seeded),
            await RunAsync(pool, seeded),
            await RunAsync(pool, none)
        );

        Assert.AreEqual(first, second);
        Assert.AreSame(first.Page, plain.Page);
        Assert.AreNotEqual(first.Document, plain.Document);
    }

    [TestMethod]
    public async Task Another_renderer_is_told_that_it_has_no_storage()
    {
        var story = PortableStories.Compose<Probe>(typeof(StorageStories), nameof(StorageStories.Seeded));

        Assert.Contains(
            "SessionStorage need a browser",
            (
                await Assert.ThrowsExactlyAsync<StoryFailedException>(() => story.PrepareAsync(new ServiceCollection()))
            ).Message
        );
    }

    private static async Task<(StagePage Page, string Document)> RunAsync(StagePool pool, Preview overrides)
    {
        var (result, page) = await Runs.OnAsync(pool, "storage--seeded", overrides);
        Runs.Passed(result);
        return (page, page.Stage.Id);
    }
}
