using Microsoft.JSInterop;
using Microsoft.Playwright;
using StoryGen.Running;
using StoryGen.Stages;

namespace Specs;

[Stories("Isolation")]
public partial class IsolationStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            Tags = ["!test", "run-by-a-spec"],
            Args = { Html = """<input id="a"><input id="b"><div style="height: 3000px"></div>""" },
        };

    /// <summary>What it does is up to the test that runs it.</summary>
    public static Story<Probe> Host =>
        Meta.Story(new() { Play = t => ((Func<StoryContext<Probe>, Task>)t.Parameters["play"]!)(t) });
}

/// <summary>
/// Each case dirties a page, proves that its check can see the dirt, and checks the next run of a pool that has only
/// that page.
/// </summary>
[TestClass]
public sealed class IsolationTests
{
    private static readonly SemaphoreSlim OneAtATime = new(1);
    private static readonly Lazy<StagePool> Pool = new(Runs.Session.CreatePool);

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["local storage"] = Script("localStorage.x = 1", "localStorage.length > 0", keepsPage: true),
        ["session storage"] = Script("sessionStorage.x = 1", "sessionStorage.length > 0", keepsPage: true),
        ["storage written at unload"] = Script(
            "localStorage.x = 1; addEventListener('pagehide', () => localStorage.x = 1)",
            "localStorage.length > 0"
        ),
        ["IndexedDB"] = Script(
            "new Promise(done => indexedDB.open('x').onsuccess = () => done())",
            "indexedDB.databases().then(all => all.length > 0)"
        ),
        ["cache storage"] = Script("caches.open('x').then(() => {})", "caches.has('x')"),
        ["cookie"] = Script("document.cookie = 'x=1'", "document.cookie !== ''"),
        ["cookie of another path"] = new(
            t => t.Page.EvaluateAsync("document.cookie = 'x=1; path=/deep'"),
            HasCookiesAsync
        ),
        ["cookie from Playwright"] = new(
            t =>
                t.Page.Context.AddCookiesAsync([
                    new()
                    {
                        Name = "x",
                        Value = "1",
                        Url = t.Page.Url,
                        HttpOnly = true,
                    },
                ]),
            HasCookiesAsync
        ),
        ["cookie from a mock"] = new(SetCookieByMockAsync, HasCookiesAsync),
        ["focus"] = new(
            t => t.Canvas.Locator("#b").FocusAsync(),
            t => IsAsync(t, "document.activeElement !== document.body"),
            KeepsPage: true
        ),
        ["where Tab starts"] = new(t => t.Canvas.Locator("#a").ClickAsync(), TabSkipsTheButtonAsync, KeepsPage: true),
        ["focus ring"] = new(t => t.Canvas.Locator("#a").ClickAsync(), FocusHasNoRingAsync, KeepsPage: true),
        ["hover"] = new(
            t => t.Canvas.GetByRole(AriaRole.Button).HoverAsync(),
            t =>
                IsAsync(t, "new Promise(done => setTimeout(() => done(!!document.querySelector('body :hover')), 150))"),
            KeepsPage: true
        ),
        ["held key"] = new(t => t.Page.Keyboard.DownAsync("Shift"), t => EventHasAsync(t, "shiftKey")),
        ["held button"] = new(t => t.Page.Mouse.DownAsync(), t => EventHasAsync(t, "buttons")),
        ["scroll"] = Script("scrollTo(0, 500)", "scrollY > 0", keepsPage: true),
        ["selection"] = Script(
            "getSelection().selectAllChildren(document.body)",
            "getSelection().rangeCount > 0",
            keepsPage: true
        ),
        ["viewport"] = new(
            t => t.Page.SetViewportSizeAsync(400, 300),
            t => IsAsync(t, "innerWidth !== 1200 || innerHeight !== 900"),
            KeepsPage: true
        ),
        ["address"] = Script(
            "history.replaceState(1, '', '/x?y#z')",
            "location.pathname + location.search + location.hash !== '/' || history.state !== null",
            keepsPage: true
        ),
        ["navigation"] = new(
            t => Task.Run(() => t.Services.GetRequiredService<NavigationManager>().NavigateTo("x")),
            IsElsewhereAsync,
            KeepsPage: true
        ),
        ["history"] = Script(
            "history.pushState(null, '', '/x'); history.replaceState(null, '', '/')",
            "navigation.entries().some(entry => entry.index > 0 && navigation.entries()[entry.index - 1].sameDocument)"
        ),
        ["title"] = Script("document.title = 'x'", "document.title !== 'Story'"),
        ["window name"] = Script("window.name = 'x'", "window.name !== ''", keepsPage: true),
        ["page route"] = new(
            t => t.Page.RouteAsync("**/level", route => route.FulfillAsync(new() { Body = "routed" })),
            IsRoutedAsync
        ),
        ["context route"] = new(
            t => t.Page.Context.RouteAsync("**/level", route => route.FulfillAsync(new() { Body = "routed" })),
            IsRoutedAsync
        ),
        ["clock"] = new(
            t => t.Page.Clock.SetFixedTimeAsync("2001-01-01"),
            t => IsAsync(t, "new Date().getFullYear() < 2002")
        ),
        ["media"] = new(
            t => t.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark }),
            t => IsAsync(t, "matchMedia('(prefers-color-scheme: dark)').matches")
        ),
        ["permission"] = new(
            t => t.Page.Context.GrantPermissionsAsync(["geolocation"]),
            t => IsAsync(t, "navigator.permissions.query({ name: 'geolocation' }).then(p => p.state === 'granted')")
        ),
        ["dialog handler"] = new(
            t => Task.Run(() => t.Page.Dialog += (_, dialog) => _ = dialog.AcceptAsync()),
            t => IsAsync(t, "confirm()")
        ),
        ["pop-up"] = new(
            t => t.Page.RunAndWaitForPopupAsync(() => t.Page.EvaluateAsync("void open()")),
            t => Task.FromResult(t.Page.Context.Pages.Count > 1)
        ),
        ["element in the body"] = Script(
            "void document.body.append(document.createElement('aside'))",
            "!!document.querySelector('aside')"
        ),
        ["element in the canvas"] = Script(
            "void document.getElementById('storybook-root').append(document.createElement('aside'))",
            "!!document.querySelector('aside')"
        ),
        ["style in the head"] = new(
            t => t.Page.AddStyleTagAsync(new() { Content = "body { opacity: .5 }" }),
            t => IsAsync(t, "getComputedStyle(document.body).opacity !== '1'")
        ),
        ["attribute of html"] = Script(
            "document.documentElement.dataset.theme = 'x'",
            "'theme' in document.documentElement.dataset"
        ),
        ["class of the body"] = Script("document.body.classList.add('x')", "document.body.className !== ''"),
        ["new global"] = Script("window.x = 1", "'x' in window"),
        ["hidden global"] = Script("void Object.defineProperty(window, 'x', { value: 1 })", "'x' in window"),
        ["replaced global"] = Script("void (window.confirm = () => true)", "confirm()"),
        ["stubbed navigator"] = Script(
            "void Object.defineProperty(navigator, 'onLine', { value: false })",
            "!navigator.onLine"
        ),
        ["stubbed Math"] = Script("void (Math.random = () => 2)", "Math.random() === 2"),
        ["stubbed prototype"] = Script(
            "void (Element.prototype.getClientRects = () => 2)",
            "document.body.getClientRects() === 2"
        ),
        ["document listener"] = Script(
            "document.addEventListener('x', event => event.preventDefault())",
            "!document.dispatchEvent(new Event('x', { cancelable: true }))"
        ),
        ["window listener"] = Script(
            "addEventListener('x', event => event.preventDefault())",
            "!dispatchEvent(new Event('x', { cancelable: true }))"
        ),
        ["handler property"] = Script("void (document.oncopy = () => false)", "document.oncopy !== null"),
        ["observer"] = Script(
            "new MutationObserver(() => window.name = 'seen').observe(document.body, { attributes: true })",
            "document.body.dataset.layout += ''; Promise.resolve().then(() => window.name === 'seen')"
        ),
        ["interval"] = Script("void setInterval(() => window.name = 'tick', 5)", Ticks),
        ["timeout"] = Script(
            "void (function again() { setTimeout(() => { window.name = 'tick'; again(); }, 70) })()",
            Ticks
        ),
        ["one timeout"] = Script("void setTimeout(() => window.name = 'tick', 300)", Ticks, keepsPage: true),
        ["animation frame"] = Script(
            "void (function again() { requestAnimationFrame(() => { window.name = 'tick'; again(); }) })()",
            Ticks
        ),
        ["custom element"] = Script(
            "customElements.define('x-y', class extends HTMLElement {})",
            "!!customElements.get('x-y')"
        ),
        ["module state"] = new(
            t => t.InvokeAsync(WaitingStories.CountInModuleAsync),
            ModuleWasUsedAsync,
            KeepsPage: true
        ),
        ["state of a module's import"] = new(
            t => ModuleStories.CallAsync(t, "./_content/Fixtures/importer.js", "countTwice"),
            async t => await ModuleStories.CallAsync(t, "./_content/Fixtures/importer.js", "countTwice") != 3
        ),
        ["constant of an inline script"] = Script(
            "document.head.appendChild(Object.assign(document.createElement('script'), { text: "
                + "'const x = 1' })).remove()",
            "typeof x !== 'undefined'"
        ),
        ["property of the body"] = Script("document.body.x = 1", "'x' in document.body"),
        ["listener on the fonts"] = Script(
            "document.fonts.addEventListener('x', event => event.preventDefault())",
            "!document.fonts.dispatchEvent(new Event('x', { cancelable: true }))"
        ),
        ["Blazor's custom event"] = Script(
            "Blazor.registerCustomEventType('x', {})",
            "() => { try { Blazor.registerCustomEventType('x', {}); return false; } catch { return true; } }"
        ),
        ["JS calls of a leaked timer"] = new(LeakTimerAsync, t => IsAsync(t, Ticks), KeepsPage: true),
    };

    private const string Ticks =
        "window.name = ''; new Promise(done => setTimeout(() => done(window.name === 'tick'), 400))";

    public static IEnumerable<string> Names => Cases.Keys;

    [ClassCleanup]
    public static async Task CloseAsync() => await (Pool.IsValueCreated ? Pool.Value.DisposeAsync() : default);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public async Task The_next_run_does_not_see(string name)
    {
        var (dirty, isDirty, keepsPage) = Cases[name];
        await OneAtATime.WaitAsync();
        try
        {
            await RunAsync(async t =>
            {
                await dirty(t);
                Assert.IsTrue(await isDirty(t), "The check cannot see the dirt.");
            });

            // Again without the check, which may itself cost the page.
            var first = await RunAsync(dirty);
            var second = await RunAsync(async t => Assert.IsFalse(await isDirty(t), "The dirt is still there."));
            Assert.IsTrue(!keepsPage || first == second, "The page was loaded again, needlessly.");
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    [TestMethod]
    public async Task An_ordinary_run_keeps_its_circuit_and_a_faulted_one_does_not()
    {
        await OneAtATime.WaitAsync();
        try
        {
            var first = await RunAsync(async t =>
            {
                await t.ClickAsync();
                await t.Canvas.Locator("#a").FillAsync("x");
                await t.Page.Keyboard.PressAsync("Shift+Tab");
                await t.Expect(t.Canvas.Locator("#a")).ToHaveValueAsync("x");
                await t.Expect(t.Canvas.Locator("#a")).ToBeValidAsync();
                await t.Expect(t.Canvas.Locator("#a")).ToHaveJSPropertyAsync("value", "x");
                await t.Page.ScreenshotAsync();
            });
            Assert.AreEqual(first, await RunAsync(_ => Task.CompletedTask));

            Assert.IsTrue((await Runs.OnAsync(Pool.Value, "component-errors--handling")).Result.Failed);
            Assert.AreNotEqual(first, await RunAsync(t => t.ClickAsync()));
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    [TestMethod]
    [DataRow("local storage", false)]
    [DataRow("new global", false)]
    [DataRow("cookie", false)]
    [DataRow("hover", false)]
    [DataRow("local storage", true)]
    [DataRow("session storage", true)]
    [DataRow("storage written at unload", true)]
    [DataRow("IndexedDB", true)]
    [DataRow("cache storage", true)]
    [DataRow("cookie of another path", true)]
    [DataRow("window name", true)]
    [DataRow("hover", true)]
    [DataRow("interval", true)]
    public async Task After_a_failed_or_a_static_run_the_next_does_not_see(string name, bool isStatic)
    {
        var (dirty, isDirty, keepsPage) = Cases[name];
        await OneAtATime.WaitAsync();
        try
        {
            var (result, first) = await OnAsync(isStatic, async t =>
            {
                await dirty(t);
                Assert.IsTrue(isStatic, "On purpose.");
            });
            Assert.AreEqual(!isStatic, result.Failed);

            (result, var second) = await OnAsync(isStatic, async t =>
                Assert.IsFalse(await isDirty(t), "The dirt is still there.")
            );
            Runs.Passed(result);
            Assert.IsTrue(!(keepsPage || isStatic) || first == second, "The browser context was replaced, needlessly.");
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    [TestMethod]
    public async Task Play_that_was_abandoned_cannot_reach_the_next_run()
    {
        await OneAtATime.WaitAsync();
        try
        {
            var (result, page) = await OnAsync(isStatic: false, async t =>
            {
                await t.Page.EvaluateAsync("void setTimeout(() => { throw 1; })");
                await Forever();
            });

            Assert.AreEqual(
                (true, "the run was cut short", true),
                (result.Failed, result.PageCost, page.Warm.Page.IsClosed)
            );
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    private static Task<(RunResult Result, StagePage Page)> OnAsync(
        bool isStatic,
        Func<StoryContext<Probe>, Task> play
    ) =>
        Runs.OnAsync(
            Pool.Value,
            "isolation--host",
            new TestOptions<Probe> { StaticRendering = isStatic, Parameters = { ["play"] = play } }
        );

    /// <summary>Returns the id of the document that the run was on.</summary>
    private static async Task<string> RunAsync(Func<StoryContext<Probe>, Task> play)
    {
        var (result, page) = await OnAsync(isStatic: false, play);
        Runs.Passed(result);
        Console.WriteLine(string.Join(' ', result.Log.Output));
        return page.Stage.Id;
    }

    private static Case Script(string dirty, string isDirty, bool keepsPage = false) =>
        new(t => t.Page.EvaluateAsync(dirty), t => IsAsync(t, isDirty), keepsPage);

    private static Task<bool> IsAsync(StoryContext t, string script) => t.Page.EvaluateAsync<bool>(script);

    private static async Task<bool> HasCookiesAsync(StoryContext t) =>
        (await t.Page.Context.CookiesAsync()).Any(cookie => cookie.Name == "x");

    private static Task<bool> IsRoutedAsync(StoryContext t) =>
        IsAsync(t, "fetch('/level').then(response => response.text()).then(text => text === 'routed')");

    private static async Task<bool> IsElsewhereAsync(StoryContext t)
    {
        await t.Expect(t.Canvas).ToBeVisibleAsync();
        return await IsAsync(t, "location.pathname !== '/'")
            || t.Services.GetRequiredService<NavigationManager>().Uri.EndsWith('x');
    }

    private static async Task SetCookieByMockAsync(StoryContext t)
    {
        t.Http.When("/login")
            .Respond([new KeyValuePair<string, string>("Set-Cookie", "x=1; HttpOnly")], "text/plain", "");
        await t.Page.EvaluateAsync("fetch('/login').then(() => {})");
    }

    private static async Task<bool> TabSkipsTheButtonAsync(StoryContext t)
    {
        await t.Page.Keyboard.PressAsync("Tab");
        return await IsAsync(t, "document.activeElement.localName !== 'button'");
    }

    private static Task<bool> FocusHasNoRingAsync(StoryContext t) =>
        IsAsync(
            t,
            "() => { const button = document.querySelector('button'); document.activeElement.blur(); button.focus(); "
                + "return !button.matches(':focus-visible'); }"
        );

    private static async Task<bool> EventHasAsync(StoryContext t, string property)
    {
        await t.Page.EvaluateAsync(
            "name => void addEventListener('mousemove', event => window.name = event[name] ? 'yes' : '', { once: "
                + "true })",
            property
        );
        await t.Page.Mouse.MoveAsync(50, 50);
        return await IsAsync(t, "window.name === 'yes'");
    }

    private static async Task<bool> ModuleWasUsedAsync(StoryContext<Probe> t)
    {
        await t.InvokeAsync(WaitingStories.CountInModuleAsync);
        return t.Component.Text != "1";
    }

    private static Task LeakTimerAsync(StoryContext t)
    {
        var js = t.Services.GetRequiredService<IJSRuntime>();
        _ = Task.Run(async () =>
        {
            for (var tick = 0; tick < 100; tick++)
            {
                await Task.Delay(30);
                await Task.WhenAny(js.SetValueAsync("name", "tick").AsTask());
            }
        });
        return Task.CompletedTask;
    }

    private sealed record Case(
        Func<StoryContext<Probe>, Task> Dirty,
        Func<StoryContext<Probe>, Task<bool>> IsDirty,
        bool KeepsPage = false
    );
}
