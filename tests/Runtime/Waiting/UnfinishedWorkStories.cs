using Microsoft.JSInterop;

namespace Specs;

[Stories("Unfinished/Late errors")]
public partial class LateErrorStories
{
    private static Meta<Probe> Meta =>
        new() { Tags = ["!test", "must-fail"], Parameters = Says("It broke late.", "!Also:") };

    public static Story<Probe> Loading => Meta.Story(new() { Args = { OnInit = Do(ExplodeLateAsync) } });

    public static Story<Probe> AfterRendering =>
        Meta.Story(new() { Args = { OnRendered = Fn().ImplementOnce(ExplodeLateAsync) } });

    public static Story<Probe> AfterALaterRender =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Fn(), OnRendered = Fn().ReturnsOnce(null).ImplementOnce(ExplodeLateAsync) },
                Play = t => t.ClickAsync(),
            }
        );

    public static Story<Probe> Handling =>
        Meta.Story(new() { Args = { OnClick = Do(ExplodeLateAsync) }, Play = t => t.ClickAsync() });

    public static Story<Probe> AfterAMatcherHasGivenUp =>
        Handling.Extend(
            new()
            {
                Play = async t =>
                {
                    await t.ClickAsync();
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).Not.ToBeVisibleAsync();
                },
            }
        );

    public static Story<Probe> InARenderOfTheTestsOwn =>
        Meta.Story(
            new()
            {
                Args = { OnRendered = Fn().ReturnsOnce(null).ImplementOnce(ExplodeLateAsync) },
                Play = t =>
                    t.InvokeAsync(probe =>
                    {
                        probe.Render();
                        return Task.CompletedTask;
                    }),
            }
        );

    public static Story<Probe> Disposing => Meta.Story(new() { Args = { OnDispose = Do(ExplodeLateAsync) } });

    public static Story<Probe> AfterASlowScript =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Do(async probe =>
                    {
                        await probe
                            .Get<IJSRuntime>()
                            .InvokeVoidAsync("eval", "new Promise(done => setTimeout(done, 700))");
                        await Explode("It broke late.");
                    }),
                },
            }
        );

    public static Story<Probe> BesideAHeldComponent => Meta.Story(new() { Render = _ => Both(nameof(Probe.OnInit)) });

    public static Story<Probe> BesideAHeldAfterRender =>
        Meta.Story(new() { Render = _ => Both(nameof(Probe.OnRendered)) });

    public static Story<Probe> InAHandlerOfAHeldComponent =>
        Handling.Extend(new() { Args = { OnInit = Fn().NeverReturns() } });

    public static Story<Probe> AfterGivingUpOnAHold =>
        Meta.Story(
            new()
            {
                BeforeEach = t =>
                    Task.FromResult(
                        t.Args.OnInit = Do(async _ =>
                        {
                            await Task.WhenAny(t.Hold<int>().Task, Task.Delay(400));
                            await ExplodeLateAsync();
                        })
                    ),
            }
        );

    public static Story<Probe> AfterAHoldIsReleased =>
        Meta.Story(
            new()
            {
                AutoMount = false,
                Play = async t =>
                {
                    var hold = t.Hold<int>();
                    t.Args.OnInit = Do(async _ =>
                    {
                        await hold.Task;
                        await ExplodeLateAsync();
                    });
                    await t.MountAsync();
                    await t.SettleAsync();
                    hold.SetResult(1);
                },
            }
        );

    private static RenderFragment Both(string hook) =>
        builder =>
        {
            foreach (var spy in new[] { Fn().NeverReturns(), Fn().ImplementOnce(ExplodeLateAsync) })
            {
                builder.OpenComponent<Probe>(0);
                builder.AddComponentParameter(1, hook, spy.As<Func<Probe, Task>>());
                builder.CloseComponent();
            }
        };
}

[Stories("Unfinished/Islands")]
public partial class LateIslandStories
{
    private static Meta<Island> Meta =>
        new()
        {
            StaticRendering = true,
            Tags = ["!test", "must-fail"],
            Parameters = Says("It broke late."),
        };

    public static Story<Island> Loading =>
        Meta.Story(new() { Services = services => services.AddSingleton<Func<Task>>(() => ExplodeLateAsync()) });
}

[Stories("Unfinished/Streams")]
public partial class LateStreamStories
{
    private static Meta<Streamed> Meta => new() { StaticRendering = true, Tags = ["!test"] };

    public static Story<Streamed> Late =>
        Meta.Story(
            new()
            {
                Tags = ["must-fail"],
                Parameters = Says("It broke late."),
                BeforeEach = t =>
                    Task.FromResult(
                        t.Args.Source = Task.Run(async () =>
                        {
                            await Task.Delay(1000);
                            await ExplodeLateAsync();
                            return "";
                        })
                    ),
            }
        );

    public static Story<Streamed> Held =>
        Meta.Story(
            new()
            {
                Tags = ["must-say"],
                Parameters = Says("!Waited"),
                BeforeEach = t => Task.FromResult(t.Args.Source = t.Hold<string>().Task),
                Play = t => t.ShowsAsync("Loading"),
            }
        );
}

[Stories("Unfinished/Matchers")]
public partial class SlowHandlerStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            ArgTypes = { ["Saved"] = new() { Custom = true } },
            Args = { ["Saved"] = Fn() },
            BeforeEach = t =>
                Task.FromResult(
                    t.Args.OnClick = Do(async _ =>
                    {
                        Saved(t).Invoke(1);
                        await Task.Delay(700);
                        Saved(t).Invoke(2);
                    })
                ),
            Play = t => t.ClickAsync(),
        };

    public static Story<Probe> Slow =>
        Meta.Story()
            .Test("settling waits for it", async t =>
            {
                await t.SettleAsync();
                Assert.HasCount(2, Saved(t).Calls);
            })
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails =>
                fails
                    .Test(
                        "not",
                        new()
                        {
                            Parameters = Says(
                                "Expected Saved not to",
                                "It first waited for a click handler.",
                                "assert on its Calls"
                            ),
                        },
                        t => t.Expect(Saved(t)).Not.ToHaveBeenCalledWithAsync(2)
                    )
                    .Test("once", new() { Parameters = Says("It was called 2 times", "!assert on its Calls") }, t =>
                        t.Expect(Saved(t)).ToHaveBeenCalledOnceAsync()
                    )
                    .Test("last", new() { Parameters = Says("expected 1, was 2") }, t =>
                        t.Expect(Saved(t)).ToHaveBeenLastCalledWithAsync(1)
                    )
            );

    public static Story<Probe> Busy =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-fail"],
                Parameters = Says(
                    "ToHaveTextAsync(\"Saving\") (while a click handler had not ended)",
                    "ToHaveTextAsync(\"Saved\")\n"
                ),
                AutoMount = false,
                Play = async t =>
                {
                    var undeclared = new TaskCompletionSource();
                    t.Args.OnClick = Do(async probe =>
                    {
                        probe.Text = "Saving";
                        await undeclared.Task;
                        probe.Text = "Saved";
                    });
                    await t.MountAsync();
                    await t.ClickAsync();
                    await t.ShowsAsync("Saving");
                    var saved = t.ShowsAsync("Saved");
                    undeclared.SetResult();
                    await saved;
                    await Explode("Show the steps.");
                },
            }
        );

    private static Spy Saved(StoryContext t) => (Spy)t.Args["Saved"]!;
}

[Stories("Unfinished/Upload")]
public partial class UploadStories
{
    private static Meta<Upload> Meta => new() { Args = { OnRead = Fn() } };

    public static Story<Upload> Slow =>
        Meta.Story()
            .Test("is waited for", async t =>
            {
                await t
                    .Canvas.GetByLabel("File")
                    .SetInputFilesAsync(
                        new Microsoft.Playwright.FilePayload
                        {
                            Name = "a.bin",
                            MimeType = "text/plain",
                            Buffer = new byte[600_000],
                        }
                    );
                await t.SettleAsync();
                Assert.AreEqual(600_000L, Assert.ContainsSingle(t.Args.OnRead.Calls).Args[0]);
            });
}
