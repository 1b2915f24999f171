using StoryGen.Stages;

namespace Specs;

/// <summary>The clipboard and the history belong to a run, and using them does not cost the page.</summary>
[TestClass]
public sealed class WarmPageTests
{
    [TestMethod]
    public async Task Each_run_has_its_own_clipboard()
    {
        await using var pool = Runs.Session.CreatePool();
        var first = await RunAsync(pool, async t =>
        {
            await ClipboardStories.PressOnAllAsync(t, "#from", "c");
            await RunAsync(Runs.Session.Pool, async meanwhile =>
            {
                await ClipboardStories.PasteAsync(meanwhile, "");
                await meanwhile.Canvas.Locator("#from").FillAsync("other");
                await ClipboardStories.PressOnAllAsync(meanwhile, "#from", "c");
            });
            await ClipboardStories.PasteAsync(t, "tea");
        });
        var second = await RunAsync(pool, async t =>
        {
            await ClipboardStories.HoldsAsync(t, "");
            await ClipboardStories.PasteAsync(t, "");
        });
        Assert.AreEqual(first, second);
    }

    [TestMethod]
    [DataRow("", true)]
    [DataRow("window.costsTheDocument = 1", false)]
    public async Task Each_run_has_its_own_history(string script, bool keepsDocument)
    {
        await using var pool = Runs.Session.CreatePool();
        var first = await RunAsync(pool, async t =>
        {
            await t.ClickAsync("One");
            await t.ClickAsync("Two");
            await t.Page.GoBackAsync();
            await t.Page.EvaluateAsync($"() => {{ {script} }}");
        });
        var second = await RunAsync(pool, async t =>
        {
            Assert.AreEqual(
                "1 1 null",
                await t.Page.EvaluateAsync<string>(
                    "`${history.length} ${navigation.entries().length} ${history.state}`"
                )
            );
            await t.Page.GoBackAsync();
            await t.Page.GoForwardAsync();
            await t.Expect(t.Page).ToHaveURLAsync("/");
            await t.ClickAsync("Two");
            await t.Page.GoBackAsync();
            await t.WaitForAsync(() => t.Services.GetRequiredService<NavigationManager>().Uri.EndsWith('/'));
        });
        Assert.AreEqual(keepsDocument, first == second);
    }

    [TestMethod]
    public async Task A_function_that_an_addon_exposes_costs_no_page()
    {
        await using var pool = new StagePool(
            new(StoryGen.Testing.TestSession.Parts.Browsers),
            page => page.ExposeFunctionAsync("twice", (int number) => 2 * number),
            keepsSpares: false
        );
        Func<StoryContext<Probe>, Task> play = async t =>
            Assert.AreEqual(4, await t.Page.EvaluateAsync<int>("twice(2)"));
        for (var run = 0; run < 2; run++)
        {
            var (result, _) = await Runs.OnAsync(
                pool,
                "isolation--host",
                new TestOptions<Probe> { Parameters = { ["play"] = play } }
            );

            Runs.Passed(result);
            Assert.IsNull(result.PageCost);
        }
    }

    /// <summary>Returns the id of the document that the run was on.</summary>
    private static async Task<string> RunAsync(StagePool pool, Func<StoryContext<Probe>, Task> play)
    {
        var (result, page) = await Runs.OnAsync(
            pool,
            "isolation--host",
            new TestOptions<Probe>
            {
                Args =
                {
                    Html =
                        """<input id="from" value="tea"><input id="to"><a href="one">One</a> <a href="two">Two</a>""",
                },
                Parameters = { ["play"] = play },
            }
        );
        Runs.Passed(result);
        return page.Stage.Id;
    }
}
