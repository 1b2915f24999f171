using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;

namespace Specs;

/// <summary>
/// Each play waits for something that never comes, so only an immediate failure gives the right message.
/// </summary>
[Stories("Component errors")]
public partial class ComponentErrorStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            Tags = ["!test", "must-fail"],
            Parameters = Says(
                "InvalidOperationException: It broke.",
                "at Specs.Shorthand.Explode",
                "failure.png",
                "!imeout",
                "!timed out",
                "!Also:"
            ),
            Play = async t =>
            {
                await t.ClickAsync();
                await t.Canvas.GetByText("never").ClickAsync();
            },
        };

    public static Story<Probe> Initializing => Meta.Story(new() { Args = { OnInit = Boom("It broke.") } });

    public static Story<Probe> SettingParameters => Meta.Story(new() { Args = { OnParameters = Boom("It broke.") } });

    public static Story<Probe> Rendering => Meta.Story(new() { Args = { OnRender = Boom("It broke.") } });

    public static Story<Probe> AfterRendering => Meta.Story(new() { Args = { OnRendered = Boom("It broke.") } });

    public static Story<Probe> Handling => Meta.Story(new() { Args = { OnClick = Boom("It broke.") } });

    public static Story<Probe> HandlingAsTheLastThing => Handling.Extend(new() { Play = t => t.ClickAsync() });

    public static Story<Probe> HandlingAfterAnAwait =>
        Meta.Story(new() { Args = { OnClick = Do(ExplodeSoonAsync) }, Play = t => t.ClickAsync() });

    public static Story<Probe> InitializingAfterAnAwait =>
        Meta.Story(new() { Args = { OnInit = Do(ExplodeSoonAsync) }, Play = _ => Task.CompletedTask });

    public static Story<Probe> AfterRenderingAfterInterop =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnRendered = Do(async probe =>
                    {
                        await probe
                            .Get<IJSRuntime>()
                            .InvokeVoidAsync("eval", "new Promise(done => setTimeout(done, 30))");
                        await Explode("It broke.");
                    }),
                },
                Play = _ => Task.CompletedTask,
            }
        );

    public static Story<Probe> Disposing =>
        Meta.Story(new() { Args = { OnDispose = Boom("It broke.") }, Play = _ => Task.CompletedTask });

    public static Story<Probe> DisposingAfterAnAwait =>
        Disposing.Extend(new() { Args = { OnDispose = Do(ExplodeSoonAsync) } });

    public static Story<Probe> InAsyncVoid =>
        Meta.Story(new() { Args = { OnClick = Fn(() => new Action(async () => await ExplodeSoonAsync(null))()) } });

    public static Story<Probe> InATimer =>
        Meta.Story(new() { Args = { OnClick = Fn(() => ThreadPool.QueueUserWorkItem(_ => Explode("It broke."))) } });

    public static Story<Probe> InADecorator =>
        Meta.Story(new() { Decorators = [(story, _) => Explode("It broke.") is null ? story : story] });

    public static Story<Probe> InServices => Meta.Story(new() { Services = _ => Explode("It broke.") });

    public static Story<Probe> InALoader => Meta.Story(new() { Loaders = [_ => Explode("It broke.")] });

    public static Story<Probe> InAScript =>
        Meta.Story(
            new()
            {
                Args =
                {
                    Html = """<i onclick="(function culprit() { throw new TypeError('Script broke.') })()">Run</i>""",
                },
                Parameters = Says("Uncaught JavaScript error: TypeError: Script broke.", "at culprit"),
                Play = t => t.ClickAsync("Run"),
            }
        );

    // A lost event differs from others only in carrying the id of a handler that the server does not have.
    public static Story<Probe> InALostEvent =>
        Meta.Story(
            new()
            {
                Parameters = Says("Uncaught JavaScript error", "There is no event handler"),
                Play = t =>
                    t.Canvas.GetByRole(AriaRole.Button)
                        .EvaluateAsync(
                            """
                            button => {
                              const key = Object.keys(button).find(name => name.startsWith('_blazorEvents'));
                              button[key].handlers.click.eventHandlerId += 1000;
                              button.click();
                              button[key].handlers.click.eventHandlerId -= 1000;
                            }
                            """
                        ),
            }
        );

    public static Story<Probe> InAPromise =>
        InAScript.Extend(
            new()
            {
                Args =
                {
                    Html =
                        """<i onclick="(async function culprit() { throw new TypeError('Script broke.') })()">Run</i>""",
                },
            }
        );

    public static Story<Probe> InInterop =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Do(async probe => await probe.Get<IJSRuntime>().InvokeVoidAsync("no.such.thing")) },
                Parameters = Says("JSException", "no.such.thing"),
            }
        );

    public static Story<Probe> WithItsHistory =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnClick = Do(async probe =>
                    {
                        probe.Get<ILogger<Probe>>().LogInformation("Saving {Id}", 7);
                        probe.Get<ILogger<NavigationManager>>().LogInformation("Chatter");
                        await probe.Get<IJSRuntime>().InvokeVoidAsync("console.warn", "careful");
                    }),
                },
                Parameters = Says(
                    "Steps:\n  ✗ outer\n    ✓ inner\n      ✓ Canvas.GetByText(\"Go\", new() { Exact = true "
                        + "}).Click()\n",
                    "→ OnClick(",
                    "\n    ✗ Expect(Canvas.Locator(\"output\")).ToHaveTextAsync(\"saved\")",
                    "Browser console:\n  warning: careful",
                    "Log:\n  Information Fixtures.Probe: Saving 7",
                    "!Chatter",
                    "Story: component-errors--with-its-history (./Rendering/ComponentErrorStories.cs:"
                ),
                Play = t => t.StepAsync("outer", async () =>
                    {
                        await t.StepAsync("inner", () => t.ClickAsync());
                        await t.Expect(t.Output).ToHaveTextAsync("saved", new() { Timeout = 200 });
                    }),
            }
        );

    private static async Task ExplodeSoonAsync(Probe? _)
    {
        await Task.Delay(30);
        await Explode("It broke.");
    }
}
