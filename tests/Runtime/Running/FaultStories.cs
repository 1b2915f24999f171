using Microsoft.JSInterop;

namespace Specs;

[Stories("Faults")]
public partial class FaultStories
{
    private static readonly TimeSpan Short = TimeSpan.FromSeconds(3);

    private static Meta<Probe> Meta => new() { Tags = ["!test", "must-fail"], Play = t => t.ClickAsync() };

    public static Story<Probe> PlayNeverReturns =>
        Meta.Story(
            new()
            {
                Play = OutlastTimeoutAsync,
                Parameters = Says("timed out after 30 s", "had not returned", "failure.png"),
            }
        );

    public static Story<Probe> StepNeverEnds =>
        Meta.Story(
            new()
            {
                Play = t => t.StepAsync("paying", () => OutlastTimeoutAsync(t)),
                Parameters = Says("It was waiting for paying."),
            }
        );

    public static Story<Probe> ElementNeverComes =>
        Meta.Story(
            new()
            {
                Timeout = Short * 2,
                Play = t => t.ClickAsync("Never"),
                Parameters = Says("Timeout 3000ms", "waiting for Locator(\"#storybook-root\").GetByText(\"Never\""),
            }
        );

    public static Story<Probe> RendersForever =>
        Meta.Story(
            new()
            {
                BeforeEach = t =>
                    Task.FromResult(
                        t.Args.OnRendered = Fn(
                            (Probe probe) =>
                            {
                                TestClock.Skip(t, TimeSpan.FromMilliseconds(12));
                                probe.Render();
                            }
                        )
                    ),
                Parameters = Says("never stops rendering", "StateHasChanged() in OnAfterRender"),
            }
        );

    public static Story<Probe> BlocksItsDispatcher =>
        Meta.Story(
            new()
            {
                BeforeEach = t => Task.FromResult(t.Args.OnInit = Fn(() => OutlastTimeoutAsync(t).Wait())),
                Parameters = Says("timed out", "blocking Blazor's dispatcher", "!Also:"),
            }
        );

    public static Story<Probe> SpinsInJavaScript =>
        Meta.Story(
            new()
            {
                Timeout = Short,
                Args =
                {
                    OnInit = Do(async probe =>
                        await probe.Get<IJSRuntime>().InvokeVoidAsync("eval", "while (true) {}")
                    ),
                },
                Parameters = Says("timed out", "a script is running without end", "!Also:"),
            }
        );

    public static Story<Probe> CircuitDrops =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await t.Page.EvaluateAsync("Blazor._internal.forceCloseConnection()");
                    await t.Canvas.GetByText("never").ClickAsync();
                },
                Parameters = Says("lost its connection to Blazor", "!imeout"),
            }
        );

    public static Story<Probe> PageCloses =>
        Meta.Story(new() { Play = t => t.Page.CloseAsync(), Parameters = Says("lost its connection to Blazor") });

    public static Story<Probe> ServiceDisposeThrows =>
        Meta.Story(
            new()
            {
                Services = services => services.AddScoped<Fragile>(),
                Args = { OnInit = Fn((Probe probe) => probe.Get<Fragile>()) },
                Parameters = Says("Service broke."),
            }
        );

    public static Story<Probe> CleanupNeverEnds =>
        Meta.Story(
            new()
            {
                Play = t => Task.Run(() => t.OnCleanup(() => OutlastTimeoutAsync(t))),
                Parameters = Says("A cleanup did not end within 10 s"),
            }
        );

    private static Task OutlastTimeoutAsync(StoryContext t)
    {
        TestClock.Skip(t, TimeSpan.FromMinutes(1));
        return Forever();
    }

    private sealed class Fragile : IDisposable
    {
        public void Dispose() => Explode("Service broke.");
    }
}

[Stories("Harmless")]
public partial class HarmlessStories
{
    private static Meta<Probe> Meta => new();

    public static Story<Probe> Dialog =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnClick = Show(async probe =>
                        $"{await probe.Get<IJSRuntime>().InvokeAsync<bool>("confirm", "Sure?")}"
                    ),
                },
                Play = async t =>
                {
                    await t.ClickAsync();
                    await t.ShowsAsync("False");
                },
            }
        );

    public static Story<Probe> SetsACookie =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-say"],
                Parameters = Says("The next test gets a new page, since a cookie was set."),
                Play = t => t.Page.EvaluateAsync("document.cookie = 'a=1'"),
            }
        );

    public static Story<Probe> Download =>
        Meta.Story(
            new()
            {
                Args = { Html = """<a download="notes.txt" href="data:,hello">Export</a>""" },
                Play = async t =>
                    Assert.AreEqual(
                        "notes.txt",
                        (await t.Page.RunAndWaitForDownloadAsync(() => t.ClickAsync("Export"))).SuggestedFilename
                    ),
            }
        );

    public static Story<Probe> PopUp =>
        Meta.Story(
            new()
            {
                Args = { Html = """<i onclick="window.open('https://example.invalid/pay')">Pay</i>""" },
                Http = http => http.When("https://example.invalid/pay").Respond("text/html", "<title>Mocked</title>"),
                Play = async t =>
                    await t.Expect(await t.Page.RunAndWaitForPopupAsync(() => t.ClickAsync("Pay")))
                        .ToHaveTitleAsync("Mocked"),
            }
        );

    public static Story<Probe> LargeInteropMessage =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Show(async probe =>
                        $"{(await probe.Get<IJSRuntime>().InvokeAsync<string>("eval", "'x'.repeat(10_000_000)")).Length}"
                    ),
                },
                Play = t => t.Expect(t.Output).ToHaveTextAsync("10000000", new() { Timeout = 20_000 }),
            }
        );
}
