using Microsoft.AspNetCore.Components.Routing;

namespace Specs;

[Stories("History")]
public partial class HistoryStories
{
    private static Meta<StepPage> Meta => new() { Route = "/steps/1" };

    public static Story<StepPage> Free =>
        Meta.Story()
            .Test("goes back and forward, with each entry's state", async t =>
            {
                var changed = Fn();
                Navigation(t).LocationChanged += (_, args) =>
                    changed.Invoke(new Uri(args.Location).AbsolutePath, args.HistoryEntryState);
                await t.ClickAsync("Push");
                await t.ShowsAsync("2 kept");
                await t.ClickAsync("Next");
                await t.Page.GoBackAsync();
                await IsAtAsync(t, 2, "kept");
                await t.ClickAsync("Back");
                await IsAtAsync(t, 1);
                await t.Page.GoForwardAsync();
                await IsAtAsync(t, 2, "kept");
                await t.Expect(changed).ToHaveBeenCalledTimesAsync(5);
                await t.Expect(changed).ToHaveBeenLastCalledWithAsync("/steps/2", "kept");
                await t.Expect(t.Navigations).ToHaveBeenCalledTimesAsync(2);
            })
            .Test("settling waits for a component that goes back", async t =>
            {
                await t.ClickAsync("Next");
                await t.ClickAsync("Back");
                await t.SettleAsync();
                Assert.EndsWith("/steps/1", Navigation(t).Uri);
            })
            .Test("replace adds no entry", async t =>
            {
                await t.Canvas.GetByText("Next").ClickAsync();
                await t.Canvas.GetByText("Replace").ClickAsync();
                await t.Expect(t.NavigationDetails)
                    .ToHaveBeenLastCalledWithAsync("/steps/9", new NavigationOptions { ReplaceHistoryEntry = true });
                await t.Page.GoBackAsync();
                await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("1");
            })
            .Test("nothing comes before the start", async t =>
            {
                await t.Page.GoBackAsync();
                await t.ClickAsync("Back");
                await t.Page.EvaluateAsync("history.go(-2)");
                await t.ClickAsync("Next");
                await IsAtAsync(t, 2);
            })
            .Test("a handler that navigates has the last word over its link", async t =>
            {
                await t.ClickAsync("Both");
                await IsAtAsync(t, 8);
            })
            .Test("a script's fragment is an entry", async t =>
            {
                await t.Page.EvaluateAsync("location.hash = 'a'");
                await t.WaitForAsync(() => Navigation(t).Uri.EndsWith("#a", StringComparison.Ordinal));
                await t.Page.GoBackAsync();
                await t.WaitForAsync(() => Navigation(t).Uri.EndsWith('1'));
            })
            .Test("page loads are recorded with their options", async t =>
            {
                await t.ClickAsync("Load");
                await t.Expect(t.NavigationDetails)
                    .ToHaveBeenLastCalledWithAsync("/login", new NavigationOptions { ForceLoad = true });
                await t.Page.EvaluateAsync("location.replace('/gone')");
                await t.Expect(t.NavigationDetails)
                    .ToHaveBeenLastCalledWithAsync(
                        "/gone",
                        new NavigationOptions { ForceLoad = true, ReplaceHistoryEntry = true }
                    );
                await t.Expect(t.Refreshes).Not.ToHaveBeenCalledAsync();
                await t.ClickAsync("Refresh");
                await t.Expect(t.Refreshes).ToHaveBeenCalledWithAsync(true);
                await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("/steps/1");
                await IsAtAsync(t, 1);
            })
            .Test(
                "a push is not a replace",
                new()
                {
                    Tags = ["!test", "must-fail", "waits-in-vain"],
                    Parameters = Says("ReplaceHistoryEntry", "→ Navigations(\"/steps/2\")", "!→ NavigationDetails"),
                },
                async t =>
                {
                    await t.ClickAsync("Next");
                    await t.Expect(t.NavigationDetails)
                        .ToHaveBeenCalledWithAsync("/steps/2", new NavigationOptions { ReplaceHistoryEntry = true });
                }
            );

    public static Story<StepPage> Guarded =>
        Meta.Story(
                new()
                {
                    Args = { Guard = Fn() },
                    Play = async t =>
                    {
                        await t.ClickAsync("Next");
                        await IsAtAsync(t, 2);
                    },
                }
            )
            .Test("a lock holds, and then lets go", async t =>
            {
                t.Args.Guard.ImplementOnce((LocationChangingContext context) => context.PreventNavigation());
                await t.Page.GoBackAsync();
                await t.Expect(t.Args.Guard).ToHaveBeenCalledTimesAsync(2);
                await IsAtAsync(t, 2);
                await t.ClickAsync("Back");
                await IsAtAsync(t, 1);
                await t.Page.GoForwardAsync();
                await IsAtAsync(t, 2);
            })
            .Test("the address stays while a handler decides", async t =>
            {
                var answer = new TaskCompletionSource();
                t.Args.Guard.ReturnsOnce(answer.Task);
                await t.Page.GoBackAsync();
                await t.WaitForAsync(() => t.Args.Guard.Calls.Count == 2);
                await IsAtAsync(t, 2);
                answer.SetResult();
                await IsAtAsync(t, 1);
            })
            .Test("a handler can send it elsewhere", async t =>
            {
                t.Args.Guard.ImplementOnce(() => Navigation(t).NavigateTo("steps/5"));
                await t.Page.GoBackAsync();
                await IsAtAsync(t, 5);
                await t.Page.GoBackAsync();
                await IsAtAsync(t, 2);
            })
            .Test(
                "a handler's exception fails it",
                new() { Tags = ["!test", "must-fail"], Parameters = Says("The guard broke.") },
                async t =>
                {
                    t.Args.Guard.ThrowsOnce(new InvalidOperationException("The guard broke."));
                    await t.Page.GoBackAsync();
                }
            );

    public static Story<StepPage> Static =>
        Meta.Story(new() { StaticRendering = true })
            .Test("goes back as far as the start", async t =>
            {
                await t.ClickAsync("Next");
                await IsAtAsync(t, 2);
                await t.Page.GoBackAsync();
                await IsAtAsync(t, 1);
                await t.Page.GoBackAsync();
                await IsAtAsync(t, 1);
            });

    public static Story<StepPage> Island =>
        Meta.Story(
            new()
            {
                StaticRendering = true,
                Render = _ =>
                    builder =>
                    {
                        builder.OpenComponent<StepPage>(0);
                        builder.AddComponentRenderMode(
                            Microsoft.AspNetCore.Components.Web.RenderMode.InteractiveServer
                        );
                        builder.CloseComponent();
                    },
                Play = async t =>
                {
                    await t.ClickAsync("Push");
                    await t.Expect(t.Page).ToHaveURLAsync("/steps/1");
                    await t.Expect(t.Navigations).ToHaveBeenCalledOnceAsync();
                    Assert.AreEqual("kept", Navigation(t).HistoryEntryState);
                    await t.Page.GoBackAsync();
                    await t.WaitForAsync(() => Navigation(t).HistoryEntryState is null);
                },
            }
        );

    private static NavigationManager Navigation(StoryContext t) => t.Services.GetRequiredService<NavigationManager>();

    private static async Task IsAtAsync(StoryContext t, int step, string state = "")
    {
        await t.ShowsAsync($"{step} {state}");
        await t.Expect(t.Page).ToHaveURLAsync($"/steps/{step}");
    }
}
