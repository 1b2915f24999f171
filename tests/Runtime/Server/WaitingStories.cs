using Microsoft.JSInterop;

namespace Specs;

[Stories("Waiting")]
public partial class WaitingStories
{
    private static Meta<Probe> Meta => new();

    public static Story<Probe> Spied =>
        Meta.Story(new() { Args = { OnClick = Fn() } })
            .Test("a call is never missed", async t =>
            {
                for (var click = 0; click < 40; click++)
                {
                    t.Args.OnClick.Clear();
                    await t.Canvas.GetByRole(AriaRole.Button).DispatchEventAsync("click");
                    await Assert.ThrowsExactlyAsync<ExpectationException>(() =>
                        t.Expect(t.Args.OnClick).Not.ToHaveBeenCalledAsync()
                    );
                }
            });

    public static Story<Probe> CallingAfterAnAwait =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    var saved = Fn();
                    t.Args.OnClick = Do(async _ =>
                    {
                        await Task.Delay(40);
                        saved.Invoke();
                    });
                    await t.MountAsync();
                    await t.ClickAsync();
                    await Assert.ThrowsExactlyAsync<ExpectationException>(() =>
                        t.Expect(saved).Not.ToHaveBeenCalledAsync()
                    );
                },
            }
        );

    public static Story<Probe> HandlerNeverEnds =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-say", "waits-in-vain"],
                Parameters = Says("Waited 5 s for a click handler, which did not end"),
                Args = { OnClick = Do(probe => (probe.Text = "Saving") is null ? Task.CompletedTask : Forever()) },
                Play = async t =>
                {
                    await t.ClickAsync();
                    await t.ShowsAsync("Saving");
                    await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
                    await t.Expect(t.Args.OnClick).Not.ToHaveReturnedAsync();
                },
            }
        );

    public static Story<Probe> LoadingForever =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-say", "waits-in-vain"],
                Parameters = Says("Waited 5 s for a lifecycle method of Probe"),
                Args = { OnInit = Fn(Forever) },
                Play = t => t.Expect(t.Output).ToBeEmptyAsync(),
            }
        );

    public static Story<Probe> PlayWaitsForModules =>
        Meta.Story(
            new()
            {
                Args = { OnRendered = Fn().ImplementOnce(CountInModuleAsync) },
                Play = async t => Assert.AreEqual("1", await t.Output.TextContentAsync()),
            }
        );

    public static Story<Probe> ScriptErrorsCanBeIgnored =>
        Meta.Story(
            new()
            {
                Args = { Html = """<i onclick="this.textContent = 'Ran'; throw 1">Run</i>""" },
                Parameters = { ["test"] = new { dangerouslyIgnoreUnhandledErrors = true } },
                Play = async t =>
                {
                    await t.ClickAsync("Run");
                    await t.Expect(t.Canvas.GetByText("Ran")).ToBeVisibleAsync();
                },
            }
        );

    internal static async Task CountInModuleAsync(Probe probe)
    {
        var module = await probe
            .Get<IJSRuntime>()
            .InvokeAsync<IJSObjectReference>("import", "./_content/Fixtures/Probe.razor.js");
        probe.Text = $"{await module.InvokeAsync<int>("count")}";
        probe.Render();
    }
}
