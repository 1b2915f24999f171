using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;

namespace Specs;

[Stories("Findings/Strict")]
public partial class StrictStories
{
    private static Meta<Probe> Meta => new() { Strict = true, Tags = ["!test", "must-fail"] };

    public static Story<Probe> Redirect =>
        Meta.Story(
            new()
            {
                Args = { OnInit = GoTo("login") },
                Parameters = Says(
                    "went to /login while it loaded",
                    "Allow = Findings.Redirect",
                    "failure.png",
                    "!Also:"
                ),
            }
        );

    public static Story<Probe> RedirectAfterRendering =>
        Redirect.Extend(new() { Args = { OnInit = Fn(), OnRendered = GoTo("login") } });

    public static Story<Probe> RedirectAfterALoad =>
        Redirect.Extend(
            new()
            {
                Args =
                {
                    OnInit = Do(async probe =>
                    {
                        await Task.Delay(400);
                        probe.Get<NavigationManager>().NavigateTo("login", forceLoad: true);
                    }),
                },
            }
        );

    public static Story<Probe> NotFound =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Fn((Probe probe) => probe.Get<NavigationManager>().NotFound()) },
                Parameters = Says("not found", "Allow = Findings.Status"),
            }
        );

    public static Story<Probe> StaticNotFound => NotFound.Extend(new() { StaticRendering = true });

    public static Story<Probe> Image => Lacking.Extend(new() { Args = { Html = """<img src="gone.png" alt="">""" } });

    public static Story<Probe> StaticImage => Image.Extend(new() { StaticRendering = true });

    public static Story<Probe> LazyImage =>
        Lacking.Extend(
            new()
            {
                Args = { Html = """<div style="height: 9000px"></div><img src="gone.png" loading="lazy" alt="">""" },
            }
        );

    public static Story<Probe> LibraryImage =>
        Lacking.Extend(new() { Args = { Html = """<img src="_content/Fixtures/gone.png" alt="">""" } });

    public static Story<Probe> Background =>
        Lacking.Extend(new() { Args = { Html = """<p style="background: url(gone.png)">Text</p>""" } });

    public static Story<Probe> BackgroundOfARule =>
        Lacking.Extend(
            new()
            {
                Args =
                {
                    Html =
                        """<style>.hero::before { content: ""; background: url(gone.png) }</style><p class="hero">Text</p>""",
                },
            }
        );

    public static Story<Probe> Stylesheet =>
        Lacking.Extend(new() { Args = { Html = """<link rel="stylesheet" href="gone.css">""" } });

    public static Story<Probe> Font =>
        Lacking.Extend(
            new()
            {
                Args =
                {
                    Html =
                        """<style>@font-face { font-family: Own; src: url(gone.woff2) }</style><p style="font-family: Own">Text</p>""",
                },
            }
        );

    public static Story<Probe> Script =>
        Lacking.Extend(
            new()
            {
                Args =
                {
                    OnInit = Do(async probe =>
                        await Assert.ThrowsAsync<JSException>(async () =>
                            await probe.Get<IJSRuntime>().InvokeVoidAsync("import", "./gone.js")
                        )
                    ),
                },
            }
        );

    public static Story<Probe> Caught =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Boom("It broke.") },
                Decorators = [Wrap<ErrorBoundary>()],
                Play = t => t.ClickAsync(),
                Parameters = Says(
                    "An error boundary outside Probe caught InvalidOperationException: It broke.",
                    "Allow = Findings.CaughtError"
                ),
            }
        );

    public static Story<Probe> Logged =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Fn((Probe probe) => probe.Get<ILogger<Probe>>().LogError("Save {Id} failed", 7)) },
                Parameters = Says("Save 7 failed", "Allow = Findings.LoggedError"),
            }
        );

    public static Story<Probe> Console =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Do(async probe =>
                        await probe.Get<IJSRuntime>().InvokeVoidAsync("console.error", "No chart", 7)
                    ),
                },
                Parameters = Says("console.error: No chart 7", "Allow = Findings.LoggedError"),
            }
        );

    public static Story<Probe> StaticConsole =>
        Console.Extend(
            new()
            {
                StaticRendering = true,
                Args = { OnInit = Fn(), Html = "<script>console.error('No chart', 7)</script>" },
            }
        );

    public static Story<Probe> AnotherIsAllowed => Logged.Extend(new() { Allow = Findings.Redirect });

    private static Spy GoTo(string url) => Fn((Probe probe) => probe.Get<NavigationManager>().NavigateTo(url));

    private static Story<Probe> Lacking =>
        Meta.Story(
            new() { Parameters = Says("/gone.", "was not found", "Allow = Findings.MissingAsset", "!LoggedError") }
        );
}

[Stories("Findings/Passing")]
public partial class LenientStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            Strict = true,
            Tags = ["!test", "must-say"],
            Parameters = Says("!Finding"),
        };

    private static Story<Probe> Redirecting =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Fn((Probe probe) => probe.Get<NavigationManager>().NavigateTo("login")) },
                Parameters = Says("Finding. Redirect: The story went to /login while it loaded."),
            }
        );

    public static Story<Probe> NotStrict => Redirecting.Extend(new() { Strict = false });

    public static Story<Probe> AllowedByAnEarlierLevel =>
        Redirecting.Extend(new() { Allow = Findings.Redirect }).Extend(new() { Allow = Findings.Route });

    public static Story<Probe> NavigatingOnAClick =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Fn((Probe probe) => probe.Get<NavigationManager>().NavigateTo("login")) },
                Play = t => t.ClickAsync(),
            }
        );

    public static Story<Probe> ChangingItsQuery =>
        Meta.Story(
            new() { Args = { OnInit = Fn((Probe probe) => probe.Get<NavigationManager>().NavigateTo("?page=1")) } }
        );

    public static Story<Probe> WithOtherImages =>
        Meta.Story(
            new()
            {
                Args =
                {
                    Html =
                        """<img src="_content/Fixtures/dot.svg" alt=""><img src="https://example.invalid/a.png" alt=""><img src="mocked.svg" alt=""><style>.unused { background: url(gone.png) }</style>""",
                },
                Http = http =>
                    http.When("/mocked.svg").Respond("image/svg+xml", """<svg xmlns="http://www.w3.org/2000/svg"/>"""),
            }
        );

    public static Story<Probe> WithOtherImagesStatically => WithOtherImages.Extend(new() { StaticRendering = true });

    public static Story<Probe> Warning =>
        Meta.Story(new() { Args = { OnInit = Fn((Probe probe) => probe.Get<ILogger<Probe>>().LogWarning("Slow")) } });

    public static Story<Probe> WithARouteButNoPage => Meta.Story(new() { Route = "/anywhere" });
}

[Stories("Findings/Route")]
public partial class RouteFindingStories
{
    private static Meta<OrderPage> Meta => new() { Strict = true };

    public static Story<OrderPage> Right => Meta.Story(new() { Route = "/orders/7" });

    public static Story<OrderPage> Unset => Meta.Story();

    public static Story<OrderPage> Wrong =>
        Meta.Story(
            new()
            {
                Route = "/ordres",
                Tags = ["!test", "must-fail"],
                Parameters = Says(
                    "/ordres matches none of OrderPage's: /orders, /orders/{Id:int}, /orders/{Slug}.",
                    "Allow = Findings.Route"
                ),
            }
        );
}

[Stories("Findings/Own boundary")]
public partial class OwnBoundaryStories
{
    private static Meta<Guarded> Meta =>
        new() { Strict = true, Play = t => t.Expect(t.Canvas.Locator(".blazor-error-boundary")).ToBeAttachedAsync() };

    public static Story<Guarded> Interactive => Meta.Story();

    public static Story<Guarded> Static => Meta.Story(new() { StaticRendering = true });
}

/// <summary>Without Strict, a story that only shows its component fails if it does not.</summary>
[Stories("Findings/Never shown")]
public partial class NeverShownStories
{
    private static Meta<Probe> Meta => new() { Tags = ["!test", "must-fail"] };

    public static Story<Probe> Redirected =>
        Meta.Story(
            new()
            {
                StaticRendering = true,
                Args = { OnInit = Fn((Probe probe) => probe.Get<NavigationManager>().NavigateTo("login")) },
                Parameters = Says("Probe is not shown. The story went to /login", "Allow = Findings.Redirect"),
            }
        );

    public static Story<Probe> Replaced =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Boom("It broke.") },
                Decorators = [Wrap<ErrorBoundary>()],
                Parameters = Says("Probe is not shown.", "It broke."),
            }
        );

    public static Story<Probe> ReplacedStatically => Replaced.Extend(new() { StaticRendering = true });

    public static Story<Probe> Allowed =>
        Redirected.Extend(new() { Tags = ["test", "!must-fail"], Allow = Findings.Redirect });

    public static Story<Probe> Tested =>
        Redirected
            .Extend(new() { Tags = ["test", "!must-fail"] })
            .Test("asks to sign in", t => t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/login"));
}

[Stories("Findings/Answers")]
public partial class AnswerStories
{
    private static Meta<Answering> Meta => new() { StaticRendering = true, Tags = ["!test", "must-fail"] };

    public static Story<Answering> Forbidden =>
        Meta.Story(new() { Args = { Status = 403 }, Parameters = Says("status 403", "Allow = Findings.Status") });

    public static Story<Answering> RedirectedWhileStreaming =>
        Meta.Story(new() { Args = { LateRedirect = "login" }, Parameters = Says("went to /login") });
}
