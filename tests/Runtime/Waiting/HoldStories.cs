using Microsoft.Extensions.Time.Testing;
using Microsoft.JSInterop;

namespace Specs;

/// <summary>Work that is waited for in vain is named in the output, so a hold that is seen leaves none.</summary>
[Stories("Holds")]
public partial class HoldStories
{
    private static Meta<Probe> Meta => new() { Tags = ["!test", "must-say"], Parameters = Says("!Waited") };

    private static Story<Probe> Clicked => Meta.Story(new() { Play = t => t.ClickAsync() });

    private static Story<Probe> OnAFakeClock =>
        Meta.Story(new() { Services = services => services.AddSingleton<TimeProvider>(new FakeTimeProvider()) });

    public static Story<Probe> Loading =>
        Meta.Story(
            new()
            {
                Parameters = Says("!Waited", "!new page"),
                BeforeEach = t => Task.FromResult(t.Args.OnInit = Fn().Returns(t.Hold<int>().Task)),
            }
        );

    public static Story<Probe> Saving => Clicked.Extend(new() { Args = { OnClick = Fn().NeverReturns() } });

    public static Story<Probe> AfterRendering => Meta.Story(new() { Args = { OnRendered = Fn().NeverReturns() } });

    public static Story<Probe> AllOfTwo =>
        Clicked.Extend(
            new()
            {
                BeforeEach = t =>
                    Task.FromResult(
                        t.Args.OnClick = Do(_ => Task.WhenAll(t.Hold<int>().Task, t.Hold<int>().Task, Task.Delay(20)))
                    ),
            }
        );

    public static Story<Probe> Requesting =>
        Meta.Story(
            new()
            {
                Http = http => http.When("/slow").NeverRespond(),
                Args = { OnInit = Do(probe => probe.Get<HttpClient>().GetStringAsync("slow")) },
            }
        );

    public static Story<Probe> Fetching =>
        Requesting.Extend(
            new()
            {
                Args = { OnInit = Do(async probe => await probe.Get<IJSRuntime>().InvokeVoidAsync("fetch", "/slow")) },
            }
        );

    public static Story<Probe> Delaying => OnAFakeClock.Extend(new() { Args = { OnInit = FakeDelay() } });

    public static Story<Probe> Ticking =>
        OnAFakeClock.Extend(
            new()
            {
                Args =
                {
                    OnInit = Do(async probe =>
                        await new PeriodicTimer(
                            TimeSpan.FromSeconds(1),
                            probe.Get<TimeProvider>()
                        ).WaitForNextTickAsync()
                    ),
                },
            }
        );

    public static Story<Probe> AdvancedAtOnce =>
        OnAFakeClock.Extend(
            new()
            {
                Args =
                {
                    OnClick = Do(async probe =>
                    {
                        Thread.Sleep(200);
                        await Task.Delay(TimeSpan.FromSeconds(1), probe.Get<TimeProvider>());
                        probe.Text = "Later";
                    }),
                },
                Play = async t =>
                {
                    var clock = (FakeTimeProvider)t.Services.GetRequiredService<TimeProvider>();
                    await t.ClickAsync();
                    clock.Advance(TimeSpan.FromSeconds(1));
                    await t.ShowsAsync("Later");
                },
            }
        );

    public static Story<Probe> NothingCanFinishIt => Clicked.Extend(new() { Render = _ => Unfinishable });

    public static Story<Probe> Undeclared =>
        Clicked.Extend(
            new()
            {
                Tags = ["waits-in-vain"],
                Args =
                {
                    OnInit = Do(_ => Task.Delay(TimeSpan.FromMinutes(1))),
                    OnClick = Do(_ => Task.Delay(TimeSpan.FromMinutes(1))),
                },
                Parameters = Says(
                    "for a lifecycle method of Probe and a click handler, which did not end",
                    "t.Hold<T>()",
                    "NeverReturns()"
                ),
            }
        );

    public static Story<Probe> ARealDelayBesideAFakeOne =>
        OnAFakeClock.Extend(
            new()
            {
                Tags = ["!must-say", "must-fail"],
                Parameters = Says("It broke late."),
                Args = { OnInit = FakeDelay(), OnClick = Do(ExplodeLateAsync) },
                Play = t => t.ClickAsync(),
            }
        );

    // Not spies, which keep the tasks that they return.
    private static RenderFragment Unfinishable =>
        builder =>
        {
            builder.OpenComponent<Probe>(0);
            builder.AddComponentParameter(1, nameof(Probe.OnInit), (Probe _) => Forever());
            builder.AddComponentParameter(2, nameof(Probe.OnClick), (Probe _) => Task.Delay(Timeout.Infinite));
            builder.CloseComponent();
        };

    private static Spy FakeDelay() => Do(probe => Task.Delay(TimeSpan.FromSeconds(1), probe.Get<TimeProvider>()));
}
