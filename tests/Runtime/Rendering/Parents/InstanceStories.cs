#pragma warning disable STORY900

using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;
using StoryGen.Tooling;

namespace Specs;

[Stories("Parents/Instance")]
public partial class InstanceStories : OwningComponentBase
{
    private Meta<Counter> Meta =>
        new() { Services = services => services.AddSingleton(new List<string>()), Render = Counting };

    public Story<Counter> Plain =>
        Meta.Story()
            .Test("handles events and holds references", async t =>
            {
                await t.ClickAsync("Add");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("1");
                await InvokeAsync(_counter!.IncrementAsync);
                await t.Expect(t.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("2");
                await t.Expect(t.Canvas).Not.ToContainTextAsync("Never shown");
            })
            .Test("renders when it is told to", async t =>
            {
                _count = 7;
                await InvokeAsync(StateHasChanged);
                await t.Expect(t.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("7");
            })
            .Test("is mounted again", async t =>
            {
                await t.MountAsync();
                await t.ClickAsync("Ten");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("10");
                Assert.AreEqual("10: init dispose init", $"{_count}: {string.Join(' ', Trace)}");
            })
            .Test(
                "keeps the story's activator",
                new() { Services = services => services.AddSingleton<IComponentActivator, Labelling>() },
                async t =>
                {
                    await t.ClickAsync("Activated");
                    await t.WaitForAsync(() => _count == 1);
                }
            )
            .Test(
                "its exception fails the test",
                new()
                {
                    Render = Breaking,
                    Tags = ["!test", "must-fail"],
                    Parameters = Says("The parent broke."),
                },
                t => t.ClickAsync()
            );

    public Story<Counter> Static => Meta.Story(new() { StaticRendering = true, Render = Posting });

    public Tests Posts => [Static.Test("gets the form", async t =>
            {
                await ApplyAsync(t);
                Assert.AreEqual("Ada: init dispose init", $"{Posted!.Name}: {string.Join(' ', Trace.Take(3))}");
            }), Static.Test("follows a redirect", new() { Parameters = { ["redirects"] = true } }, async t =>
            {
                await ApplyAsync(t);
                await t.Expect(t.Canvas.GetByLabel("Name")).ToHaveValueAsync("");
                Assert.AreEqual("init dispose init dispose init", string.Join(' ', Trace.Take(5)));
            })];

    private static async Task ApplyAsync(StoryContext t)
    {
        await t.Canvas.GetByLabel("Name").FillAsync("Ada");
        await t.ClickAsync();
        await t.ShowsAsync("3");
    }

    internal sealed class Labelling : IComponentActivator
    {
#pragma warning disable BL0005 // It shows who made the component.
        public IComponent CreateInstance(Type componentType) =>
            componentType == typeof(Counter)
                ? new Counter { Label = "Activated" }
                : (IComponent)Activator.CreateInstance(componentType)!;
#pragma warning restore BL0005
    }
}

[TestClass]
public sealed class InstanceTests
{
    private static ComposedStory<Counter> Plain =>
        PortableStories.Compose<Counter>(typeof(InstanceStories), nameof(InstanceStories.Plain));

    [TestMethod]
    public async Task Each_run_has_its_own_instance()
    {
        var story = Plain;
        for (var i = 0; i < 2; i++)
        {
            await using var run = await story.RunAsync();
            await run.Context.Expect(run.Context.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("0");
            await run.Context.ClickAsync("Ten");
            await run.Context.Expect(run.Context.Canvas.GetByRole(AriaRole.Heading)).ToHaveTextAsync("10");
        }
    }

    [TestMethod]
    public async Task Another_renderer_shows_it_and_keeps_its_own_activator()
    {
        var services = new ServiceCollection().AddSingleton<IComponentActivator, InstanceStories.Labelling>();
        await using var run = await Plain.PrepareAsync(services);

        Assert.MatchesRegex(
            "Activated.*<h1>0</h1>",
            (await RenderAsync(services, run.Fragment)).ReplaceLineEndings("")
        );
    }

    [TestMethod]
    public async Task A_renderer_that_makes_its_own_instance_is_refused()
    {
        var services = new ServiceCollection();
        await using var run = await Plain.PrepareAsync(services);
        services.AddSingleton<IComponentActivator, InstanceStories.Labelling>();

        Assert.StartsWith(
            "The renderer made its own InstanceStories",
            (await Assert.ThrowsAsync<Exception>(() => RenderAsync(services, run.Fragment))).Message
        );
    }

    [TestMethod]
    public async Task The_live_view_shows_it()
    {
        await using var browser = await (await Runs.BrowserAsync()).NewContextAsync();
        var (page, workspace) = (await browser.NewPageAsync(), new StoryWorkspace(typeof(InstanceTests).Assembly));
        var given = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var canvas = workspace.OpenCanvas();
        canvas.Changed += () => _ = canvas.Address is { } address && given.TrySetResult(address);

        canvas.Show(
            workspace.Entries.Single(entry => entry.Id == "parents-instance--plain"),
            overrides: null,
            reload: false
        );
        await page.GotoAsync((await given.Task.WaitAsync(TimeSpan.FromSeconds(60))).AbsoluteUri);
        await page.GetByText("Ten").ClickAsync();

        await Microsoft
            .Playwright.Assertions.Expect(page.GetByRole(AriaRole.Heading))
            .ToHaveTextAsync("10", new() { Timeout = 30_000 });
        Assert.IsEmpty(canvas.Errors);
    }

    private static async Task<string> RenderAsync(IServiceCollection services, RenderFragment story)
    {
        await using var provider = services.AddSingleton<NavigationManager, Nowhere>().BuildServiceProvider();
        await using var renderer = new HtmlRenderer(provider, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (
                await renderer.RenderComponentAsync<Frame>(
                    ParameterView.FromDictionary(new Dictionary<string, object?> { ["ChildContent"] = story })
                )
            ).ToHtmlString()
        );
    }

    private sealed class Nowhere : NavigationManager
    {
        public Nowhere() => Initialize("http://localhost/", "http://localhost/");
    }
}
