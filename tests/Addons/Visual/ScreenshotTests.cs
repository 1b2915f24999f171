using Microsoft.Playwright;
using StoryGen.Visual;

namespace Specs;

/// <summary>What a screenshot catches, and what it rightly ignores.</summary>
[TestClass]
public sealed class ScreenshotTests : VisualSpec
{
    private const string Card =
        "<div style='margin-left:8px; width:200px; padding:8px; border-radius:8px; background:#e0e7ff; color:#333; "
        + "font-size:13px'>Save the file.</div>";

    [TestMethod]
    [DataRow("margin-left:8px", "margin-left:9px")]
    [DataRow("padding:8px", "padding:8px 7px 8px 9px")]
    [DataRow("border-radius:8px", "border-radius:7px")]
    [DataRow("#e0e7ff", "#e0e3ff")]
    [DataRow("#333", "#3b3b3b")]
    [DataRow("file.", "fiIe.")]
    [DataRow("file.", "file,")]
    public async Task A_small_change_is_caught(string before, string after)
    {
        await AcceptAsync(Showing(Card));

        (await ShootAsync(Showing(Card.Replace(before, after, StringComparison.Ordinal)))).FailedWith(
            "differs from its baseline"
        );
    }

    [TestMethod]
    public async Task Other_smoothing_is_tolerated_unless_asked()
    {
        static string Disc(string x) => $"<svg><circle cx={x} cy=50 r=30 /></svg>";
        await AcceptAsync(Showing(Disc("50")));

        (await ShootAsync(Showing(Disc("50.05")))).Passed();
        (await ShootAsync(Showing(Disc("50.05"), new() { IgnoreAntiAliasing = false }))).FailedWith("differs");
    }

    [TestMethod]
    public async Task Portals_and_what_is_below_the_fold_count()
    {
        static string Tall(string text) => $"<div style='height:600px'></div>{text}";
        await AcceptAsync(Showing(Tall("A")));

        (await ShootAsync(Showing(Tall("A")))).PassedCleanly();
        (await ShootAsync(Showing(Tall("B")))).FailedWith("pixels differ");
        (
            await ShootAsync(
                Showing(Tall("A"), play: t =>
                    t.Page.EvaluateAsync(
                        "document.body.insertAdjacentHTML('beforeend', '<b style=\"position:fixed;top:0\">Toast</b>')"
                    )
                )
            )
        ).FailedWith("pixels differ");
        await AcceptAsync(Showing(Tall("A"), new() { FullPage = false }));
        (await ShootAsync(Showing(Tall("B"), new() { FullPage = false }))).Passed();
    }

    [TestMethod]
    public async Task A_mask_hides_its_element_and_no_more()
    {
        static StoryOptions<Counter> Clock(string time, string label) =>
            Showing($"<time style='display:block'>{time}</time>{label}", new() { Mask = ["time"] });
        await AcceptAsync(Clock("10:00", "Now"));

        (await ShootAsync(Clock("11:11", "Now"))).PassedCleanly();
        (await ShootAsync(Clock("10:00", "Then"))).FailedWith("differs");
    }

    [TestMethod]
    public async Task Animations_and_the_caret_are_stopped()
    {
        await AcceptAsync(
            Showing(
                "<p>Spins</p><p>Fades</p><input style='caret-color:transparent'><svg height=20><rect width=9 height=9 "
                    + "x=50 /></svg>",
                play: FocusAsync
            )
        );

        (
            await ShootAsync(
                Showing(
                    """
                    <style>@keyframes spin { to { rotate: 1turn } } @keyframes fade { from { opacity: 0 } }</style>
                    <p style='animation: spin 1s -.3s infinite'>Spins</p><p style='animation: fade 1000s'>Fades</p><input style='caret-animation:manual'><svg height=20><rect width=9 height=9><animate attributeName=x to=50 dur=100s fill=freeze /></rect></svg>
                    """,
                    play: FocusAsync
                )
            )
        ).PassedCleanly();

        static Task FocusAsync(StoryContext t) => t.Canvas.Locator("input").FocusAsync();
    }

    [TestMethod]
    public async Task The_pointer_is_parked_unless_asked()
    {
        const string Link = "<style>p:hover { background: red }</style><p>Hover</p>";
        static Task HoverAsync(StoryContext t) => t.Canvas.Locator("p").HoverAsync();
        await AcceptAsync(Showing(Link));

        (await ShootAsync(Showing(Link, play: HoverAsync))).PassedCleanly();
        (await ShootAsync(Showing(Link, new() { KeepPointer = true }, HoverAsync))).FailedWith("differs");
    }

    [TestMethod]
    [DataRow("<img src='slow.svg' width=50 height=50>")]
    [DataRow("<img src='slow.svg' width=50 height=50 loading=lazy style='margin-top:9000px'>")]
    [DataRow("<div style='width:50px; height:50px; background:url(slow.svg)'></div>")]
    public async Task Images_are_waited_for(string markup)
    {
        var result = await ShootAsync(Requesting(markup, new(), async route =>
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
                await route.FulfillAsync(
                    new()
                    {
                        ContentType = "image/svg+xml",
                        Body =
                            "<svg xmlns='http://www.w3.org/2000/svg' width='50' height='50'><rect width='50' "
                            + "height='50' fill='#00f'/></svg>",
                    }
                );
            }));

        Assert.AreEqual(
            50 * 50,
            Png.Decode(result.Attached("1.actual.png")).Pixels.Chunk(4).Count(pixel => pixel is [0, 0, 255, 255])
        );
    }

    [TestMethod]
    public async Task What_never_loads_is_named()
    {
        const string Markup =
            "<style>@font-face { font-family: Slow; src: url(slow.woff2) }</style><p "
            + "style='font-family:Slow'>Text</p><img src='slow.png'>";

        var result = await ShootAsync(
            Requesting(Markup, new() { Timeout = TimeSpan.FromSeconds(1) }, _ => Task.CompletedTask)
        );

        result.FailedWith("still loading after 1 s", "/slow.png", "the font Slow");
        Assert.IsEmpty(Candidates);
    }

    [TestMethod]
    public async Task A_page_that_never_rests_fails_and_gives_no_candidate()
    {
        var result = await ShootAsync(
            Showing("<p></p>", new() { Timeout = TimeSpan.FromSeconds(1) }, t =>
                t.Page.EvaluateAsync(
                    "(function tick() { document.querySelector('p').textContent++; requestAnimationFrame(tick); })()"
                )
            )
        );

        result.FailedWith("It kept changing.", "VisualOptions.Mask");
        Assert.IsEmpty(Candidates);
    }

    [TestMethod]
    public async Task A_late_change_is_waited_for()
    {
        await AcceptAsync(Showing("<p>Done</p>"));

        (
            await ShootAsync(
                Showing("<p>Loading</p>", new() { StillFor = TimeSpan.FromSeconds(20) }, t =>
                    t.Page.EvaluateAsync("setTimeout(() => document.querySelector('p').textContent = 'Done', 700)")
                )
            )
        ).Passed();
    }

    [TestMethod]
    public async Task A_statically_rendered_story_looks_the_same()
    {
        await AcceptAsync(Showing(Card));

        (await ShootAsync(new() { Render = Html(Card), StaticRendering = true })).Passed();
    }

    private static StoryOptions<Counter> Requesting(string markup, VisualOptions options, Func<IRoute, Task> answer) =>
        new()
        {
            Render = Html(markup),
            Parameters = { ["visual"] = options },
            BeforeEach = t => t.Page.RouteAsync("**/slow.*", answer),
        };
}
