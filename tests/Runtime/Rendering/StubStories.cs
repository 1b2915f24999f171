using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Playwright;

namespace Specs;

[Stories("Stubs")]
public partial class StubStories
{
    private static Meta<PlotBoard> Meta => new() { Stubs = [Stub<Plot>()] };

    public static Story<PlotBoard> Blank =>
        Meta.Story()
            .Test("shows nothing, and keeps the parameters", async t =>
            {
                await t.Expect(t.Canvas).ToHaveTextAsync("0");
                Assert.AreEqual("Sales Costs", Titles(t));
                Assert.AreEqual("3 Costs", t.Stubbed<Plot>()[1].Format.Invoke<string>(3));
            })
            .Test("calls the parent, and follows its renders", async t =>
            {
                await t.Stubbed<Plot>()[0].OnPick.InvokeAsync(7);
                await t.ShowsAsync("7");
                Assert.AreEqual(7, t.Stubbed<Plot>()[1].Picked);
                await t.Stubbed<Plot>()[0].OnClose.InvokeAsync();
                Assert.AreEqual("Costs", Titles(t));
                await t.MountAsync();
                Assert.AreEqual("Sales Costs", Titles(t));
            })
            .Test(
                "yields to a later fake, with content and cascading values",
                new() { Stubs = [Stub<Plot, FakePlot>()] },
                async t =>
                {
                    await t.Expect(Figures(t)).ToHaveTextAsync(["dark Sales Legend", "dark Costs Legend"]);
                    Assert.AreEqual("Sales Costs", Titles(t));
                }
            )
            .Test("is undone", new() { Stubs = [Stub<Plot, Plot>()] }, t =>
                t.Expect(Figures(t)).ToHaveTextAsync(["Real Sales", "Real Costs"])
            )
            .Test(
                "keeps the story's activator",
                new()
                {
                    Stubs = [Stub<Plot, FakePlot>()],
                    Services = s => s.AddSingleton<IComponentActivator, Signing>(),
                },
                t => t.Expect(Figures(t).First).ToHaveTextAsync("signed dark Sales Legend")
            )
            .Test(
                "replaces a generic component of its type only",
                new()
                {
                    Stubs = [Stub<CascadingValue<string>>()],
                    Decorators = [Wrap<CascadingValue<int>>(new() { ["Value"] = 1 })],
                },
                async t =>
                {
                    await t.ShowsAsync("0");
                    Assert.AreEqual("dark", t.Stubbed<CascadingValue<string>>().Single().Value);
                    Assert.IsEmpty(t.Stubbed<Plot>());
                }
            )
            .Test(
                "gives @ref a fake that inherits",
                new() { Stubs = [Stub<Plot, DerivedPlot>()], Render = _ => Of<PlotExport>() },
                async t =>
                {
                    await t.ClickAsync();
                    await t.ShowsAsync("fake");
                    Assert.Contains("DerivedPlot inherits Plot", Assert.Throws<Exception>(t.Stubbed<Plot>).Message);
                }
            )
            .Group("statically", new() { StaticRendering = true }, statically => statically
                    .Test("lists the last page's", async t =>
                    {
                        await t.MountAsync();
                        await t.Expect(t.Canvas).ToHaveTextAsync("0");
                        Assert.AreEqual("Sales Costs", Titles(t));
                        Assert.Contains(
                            "rendered statically",
                            (
                                await Assert.ThrowsAsync<Exception>(() => t.Stubbed<Plot>()[0].OnPick.InvokeAsync(1))
                            ).Message
                        );
                    })
                    .Test("lists those of an island once", new() { Render = _ => Of<PlotIsland>() }, async t =>
                    {
                        Assert.AreEqual("Sales Costs", Titles(t));
                        await t.Stubbed<Plot>()[0].OnPick.InvokeAsync(7);
                        await t.ShowsAsync("7");
                    })
                    .Test(
                        "replaces a component with a render mode",
                        new() { Stubs = [Stub<PlotIsland>()], Render = _ => Of<PlotIsland>("Name") },
                        async t =>
                        {
                            await t.Expect(t.Output).ToHaveCountAsync(0);
                            Assert.AreEqual("given", t.Stubbed<PlotIsland>().Single().Name);
                        }
                    ))
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails =>
                fails
                    .Test(
                        "on @ref",
                        new()
                        {
                            Render = _ => Of<PlotExport>(),
                            Parameters = Says("its parent's @ref needs a Plot", "Stub<Plot, TheFake>()"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on its own component",
                        new()
                        {
                            Stubs = [Stub<PlotBoard>()],
                            Parameters = Says("PlotBoard, which is the story's own component"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on a base class",
                        new() { Stubs = [Stub<ComponentBase>()], Parameters = Says("never rendered itself") },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on a fake's own parameter",
                        new()
                        {
                            Stubs = [Stub<Plot, Frame>()],
                            Parameters = Says("Frame has the parameter string Name, but Plot has none"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on a parameter that the real one lacks",
                        new() { Render = _ => Of<Plot>("Colour"), Parameters = Says("Plot was given Colour") },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on a fake that renders the real one",
                        new() { Stubs = [Stub<Plot, PlotBoard>()], Parameters = Says("renders itself without end") },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on what is not stubbed",
                        new() { Parameters = Says("Counter is not stubbed, only Plot.", "Stubs = [Stub<Counter>()]") },
                        t => Task.FromResult(t.Stubbed<Counter>())
                    )
            );

    internal static ILocator Figures(StoryContext t) => t.Canvas.Locator("figure");

    internal static string Titles(StoryContext t) => string.Join(' ', t.Stubbed<Plot>().Select(plot => plot.Title));

    private static RenderFragment Of<TComponent>(params string[] parameters)
        where TComponent : IComponent =>
        builder =>
        {
            builder.OpenComponent<TComponent>(0);
            builder.AddMultipleAttributes(1, parameters.Select(name => KeyValuePair.Create(name, (object)"given")));
            builder.CloseComponent();
        };

    internal sealed class FakePlot : ComponentBase
    {
        [Parameter]
        public string? Title { get; set; }

        [Parameter]
        public RenderFragment? ChildContent { get; set; }

        [CascadingParameter(Name = "Theme")]
        public string? Theme { get; set; }

        public string? Signature { get; init; }

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenElement(0, "figure");
            builder.AddContent(1, $"{Signature} {Theme} {Title} ");
            builder.AddContent(2, ChildContent);
            builder.CloseElement();
        }
    }

    private sealed class DerivedPlot : Plot
    {
        public override string Export() => "fake";
    }

    private sealed class Signing : IComponentActivator
    {
        public IComponent CreateInstance(Type componentType) =>
            componentType == typeof(FakePlot)
                ? new FakePlot { Signature = "signed" }
                : (IComponent)Activator.CreateInstance(componentType)!;
    }
}

[TestClass]
public sealed class StubTests
{
    [TestMethod]
    public async Task Stubs_stay_with_their_run_and_keep_the_page_warm()
    {
        await using var pool = Runs.Session.CreatePool();
        var real = new Preview
        {
            Stubs = [Stub<Plot, Plot>()],
            AfterEach = t => t.Expect(StubStories.Figures(t)).ToHaveTextAsync(["Real Sales", "Real Costs"]),
        };
        var (stubbed, page) = await Runs.OnAsync(
            pool,
            "stubs--blank",
            new Preview
            {
                AfterEach = async t =>
                {
                    Runs.Passed(
                        (
                            await Runs.OnAsync(
                                Runs.Session.Pool,
                                "stubs--blank",
                                new Preview { AfterEach = other => other.Stubbed<Plot>()[0].OnClose.InvokeAsync() }
                            )
                        ).Result
                    );
                    Assert.AreEqual("Sales Costs", StubStories.Titles(t));
                },
            }
        );
        var document = page.Stage.Id;
        var (next, nextPage) = await Runs.OnAsync(pool, "stubs--blank", real);

        Runs.Passed(stubbed);
        Runs.Passed(next);
        Assert.AreEqual(document, nextPage.Stage.Id);
    }

    [TestMethod]
    public void What_the_project_stubs_is_real_in_its_own_stories()
    {
        var stories = Runs.Session.Project.GetClasses().Single(known => known.Type == typeof(StubStories));
        var preview = new Preview { Tags = ["from-project"], Stubs = [Stub<PlotBoard>(), Stub<Counter>()] };

        var story = StoryGen.Stories.StoryResolver.Resolve(stories, stories.Entries[0], [preview]);

        CollectionAssert.AreEquivalent(new[] { typeof(Counter), typeof(Plot) }, story.Stubs.Keys);
    }

    [TestMethod]
    public async Task Another_renderer_gets_the_stubs()
    {
        await using var services = new ResolvingServices();
        await using var run = await PortableStories
            .Compose<PlotBoard>(typeof(StubStories), nameof(StubStories.Blank), new() { Route = "/" })
            .PrepareAsync(services);
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);

        await renderer.Dispatcher.InvokeAsync(() =>
            renderer.RenderComponentAsync<Frame>(
                ParameterView.FromDictionary(new Dictionary<string, object?> { ["ChildContent"] = run.Fragment })
            )
        );

        Assert.AreEqual("Sales Costs", StubStories.Titles(run.Context));
    }
}
