using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web;

namespace Specs;

[Stories("Args/Values")]
public partial class ArgStories
{
    private static Meta<Counter> Meta => new() { Args = { OnChange = Fn() } };

    public static Story<Counter> Plain =>
        Meta.Story()
            .Test("text stays text", new() { Args = { ChildContent = "<b>bold</b>" } }, t =>
                t.Expect(t.Canvas).ToContainTextAsync("<b>bold</b>")
            )
            .Test("markup is markup", new() { Args = { ChildContent = new MarkupString("<b>bold</b>") } }, t =>
                t.Expect(t.Canvas.Locator("b")).ToHaveTextAsync("bold")
            )
            .Test("a fragment renders", new() { Args = { ChildContent = Html("<i>in</i>") } }, t =>
                t.Expect(t.Canvas.Locator("i")).ToHaveTextAsync("in")
            )
            .Test("scoped CSS applies", t => t.Expect(t.Output).ToHaveCSSAsync("color", "rgb(1, 2, 3)"))
            .Test("a layout wraps", new() { Decorators = [Wrap<Shell>()] }, t =>
                t.Expect(t.Canvas.Locator("main > output")).ToBeVisibleAsync()
            )
            .Test("an update keeps the instance", async t =>
            {
                await t.ClickAsync("Add");
                await t.UpdateArgsAsync(args => args.Label = "More");
                Assert.AreEqual("More 1", (await t.Canvas.InnerTextAsync()).Trim());
            })
            .Test("a spy can be swapped", async t =>
            {
                var first = t.Args.OnChange;
                await t.UpdateArgsAsync(args => args.OnChange = Fn());
                await t.ClickAsync("Add");
                await t.Expect(t.Args.OnChange).ToHaveBeenCalledOnceAsync();
                await t.Expect(first).Not.ToHaveBeenCalledAsync();
            })
            .Test("the instance can be called", async t =>
            {
                await t.InvokeAsync(counter => counter.IncrementAsync());
                Assert.AreEqual("1", await t.Output.TextContentAsync());
            })
            .Test(
                "a custom arg is kept back",
                new() { Args = { ["Rows"] = 3 }, ArgTypes = { ["Rows"] = new() { Custom = true } } },
                t => t.ShowsAsync("0")
            )
            .Test("the layout parameter applies", new() { Parameters = { ["layout"] = "fullscreen" } }, async t =>
                Assert.AreEqual(0, (await t.Canvas.BoundingBoxAsync())!.X)
            );

    public static Story<Counter> ChangedByADecorator =>
        Meta.Story(
            new()
            {
                Decorators =
                [
                    (story, t) =>
                    {
                        _ = t.UpdateArgsAsync(args => args.Label = $"In {t.Globals["theme"]}");
                        return story;
                    },
                ],
                Play = async t =>
                {
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveTextAsync("In light");
                    await t.UpdateGlobalsAsync(globals =>
                        (globals["theme"], globals["viewport"]) = ("dark", new Viewport(500, 400))
                    );
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveTextAsync("In dark");
                    Assert.AreEqual(500, await t.Page.EvaluateAsync<int>("innerWidth"));
                },
            }
        );

    public static Story<Counter> ChangedByItsRender =>
        Meta.Story(
            new()
            {
                Render = t =>
                    builder =>
                    {
                        builder.OpenComponent<Counter>(0);
                        builder.AddMultipleAttributes(1, t.Attributes);
                        builder.AddComponentParameter(
                            2,
                            nameof(Counter.OnChange),
                            new EventCallback<int>(null, (int count) =>
                                t.UpdateArgsAsync(args => args.Label = $"At {count}")
                            )
                        );
                        builder.CloseComponent();
                    },
                Play = async t =>
                {
                    await t.ClickAsync("Add");
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveTextAsync("At 1");
                    Assert.AreEqual("At 1", t.Args.Label);
                },
            }
        );
}

[Stories("Args/Callbacks")]
public partial class CallbackStories
{
    private static Meta<Callbacks> Meta => new();

    public static Story<Callbacks> Unset =>
        Meta.Story()
            .Test("has no delegate", async t =>
            {
                await t.ClickAsync("Ask");
                await t.ShowsAsync("False");
            });

    public static Story<Callbacks> Spied =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        OnPlain = Fn(),
                        OnPair = Fn(),
                        Accepts = Fn(),
                        Load = Fn(async (int id) => await Task.FromResult($"item {id}")),
                        ["ondblclick"] = Fn(),
                        ["title"] = "Hint",
                    },
                }
            )
            .Test("every kind is called", async t =>
            {
                await t.ClickAsync("Ask");
                await t.ShowsAsync("True False item 7");
                await t.Expect(t.Args.OnPair).ToHaveBeenCalledWithAsync("a", 2);
                await t.Expect(t.Args.Load).ToHaveReturnedWithAsync("item 7");
            })
            .Test("stubs apply", async t =>
            {
                t.Args.Accepts.Returns(true);
                t.Args.Load.ThrowsOnce(new InvalidOperationException("Offline")).Returns("stubbed");
                await t.ClickAsync("Ask");
                await t.ShowsAsync("Offline");
                await t.ClickAsync("Ask");
                await t.ShowsAsync("True True stubbed");
            })
            .Test("attributes and events are splatted", async t =>
            {
                await t.Canvas.GetByTitle("Hint").DblClickAsync();
                await t.Expect((Spy)t.Args["ondblclick"]!).ToHaveBeenCalledWithAsync(new { Type = "dblclick" });
                await t.Expect(t.Args.OnPlain)
                    .ToHaveBeenLastCalledWithAsync((MouseEventArgs click) => click.Detail == 2);
                await t.Expect(t.Canvas.Locator("[ForEveryComponent]")).ToHaveCountAsync(0);
            });
}

[Stories("Args/Bind")]
public partial class BindStories
{
    private static Meta<InputText> Meta => new() { Args = { Value = "first", ValueChanged = Bind() } };

    public static Story<InputText> Alone =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await t.Canvas.GetByRole(AriaRole.Textbox).FillAsync("second");
                    await t.Canvas.GetByRole(AriaRole.Textbox).BlurAsync();
                    await t.Expect(t.Args.ValueChanged).ToHaveBeenCalledWithAsync("second");
                    Assert.AreEqual("second", t.Args.Value);
                    Assert.AreEqual("second", t.Component.Value);
                },
            }
        );

    public static Story<InputText> InAForm =>
        Alone
            .Extend(new() { Loaders = [t => Task.FromResult(t.Loaded["model"] = new object())], Decorators = [InForm] })
            .Test("is modified", t =>
                t.Expect(t.Canvas.GetByRole(AriaRole.Textbox)).ToHaveClassAsync("modified valid")
            );

    private static RenderFragment InForm(RenderFragment story, StoryContext t) =>
        builder =>
        {
            builder.OpenComponent<EditForm>(0);
            builder.AddComponentParameter(1, nameof(EditForm.Model), t.Loaded["model"]);
            builder.AddComponentParameter(2, nameof(EditForm.ChildContent), (RenderFragment<EditContext>)(_ => story));
            builder.CloseComponent();
        };
}

[Stories("Args/Render modes")]
public partial class RenderModeStories
{
    private static Meta<BrowserOnly> Meta =>
        new()
        {
            Play = async t =>
            {
                await t.ClickAsync("Add");
                await t.ShowsAsync("1");
            },
        };

    public static Story<BrowserOnly> Interactive => Meta.Story();

    public static Story<BrowserOnly> AsAnIsland => Meta.Story(new() { StaticRendering = true });
}
