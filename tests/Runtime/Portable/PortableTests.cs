using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Specs;

[Stories("Portable")]
public partial class PortableSourceStories
{
    private static Meta<Counter> Meta =>
        new()
        {
            Args = { OnChange = Fn() },
            Tags = ["!test", "run-by-a-spec"],
            Decorators = [Wrap<Shell>()],
            Parameters = { ["note"] = "meta" },
        };

    private static Story<Counter> Hidden =>
        Meta.Story(new() { Args = { Start = 5 }, Play = t => t.ClickAsync(t.Args.Label ?? "Add") });

    public static Story<Counter> Broken => Meta.Story(new() { Play = _ => Explode("Play broke.") });

    public static Story<Counter> Stubbed => Meta.Story(new() { Args = { OnChange = Fn().Returns("declared") } });

    public static Exports Exports => [Hidden.As("Renamed")];
}

[TestClass]
public sealed class PortableTests
{
    private static ComposedStory<Counter> Renamed =>
        PortableStories.Compose<Counter>(
            typeof(PortableSourceStories),
            "Renamed",
            new() { Args = { Label = "More" }, Globals = { ["theme"] = "dark" } }
        );

    [TestMethod]
    public void A_grouped_export_is_composed_with_every_level()
    {
        var story = Renamed;

        Assert.AreEqual(
            "portable--renamed Renamed More 5 dark meta",
            $"{story.Id} {story.Name} {story.Args.Label} {story.Args.Start} {story.Globals["theme"]} "
                + $"{story.Parameters["note"]}"
        );
        Assert.Contains("from-project", story.Tags);
        CollectionAssert.AreEquivalent(
            new[] { "Broken", "Renamed", "Stubbed" },
            PortableStories.ComposeAll(typeof(PortableSourceStories)).Select(each => each.ExportName).ToArray()
        );
    }

    [TestMethod]
    public async Task A_test_goes_on_where_play_ended()
    {
        await using var run = await Renamed.RunAsync();
        var t = run.Context;

        await t.ClickAsync("More");

        await t.Expect(t.Args.OnChange).ToHaveBeenLastCalledWithAsync(7);
    }

    [TestMethod]
    public async Task Every_run_of_one_test_has_the_stubs_that_were_declared_for_it()
    {
        await using (var first = await Stubbed().RunAsync())
        {
            Assert.AreEqual("declared", Answer(first));
            first.Context.Args.OnChange.Returns("changed");
        }

        await Assert.ThrowsExactlyAsync<StoryFailedException>(() =>
            PortableStories.Compose<Counter>(typeof(PortableSourceStories), "Broken").RunAsync()
        );
        await using var second = await Stubbed().RunAsync();
        await using var third = await Stubbed().RunAsync();
        await using var fourth = await Stubbed(new() { Args = { OnChange = Fn().Returns("own") } }).RunAsync();

        Assert.AreEqual("declared declared own", $"{Answer(second)} {Answer(third)} {Answer(fourth)}");

        static ComposedStory<Counter> Stubbed(TestOptions<Counter>? overrides = null) =>
            PortableStories.Compose(typeof(PortableSourceStories), "Stubbed", overrides);
        static string Answer(RunningStory<StoryContext<Counter>> run) => run.Context.Args.OnChange.Invoke<string>();
    }

    [TestMethod]
    public async Task A_test_is_in_its_outer_run_again_when_the_inner_one_ends()
    {
        var shared = Fn();
        await using var outer = await Renamed.RunAsync();
        shared.Invoke("outer");
        await using (await Renamed.RunAsync())
        {
            shared.Invoke("inner");
        }

        Assert.AreEqual("outer", Assert.ContainsSingle(shared.Calls).Args[0]);
    }

    [TestMethod]
    public async Task A_failed_play_throws() =>
        Assert.Contains(
            "Play broke.",
            (
                await Assert.ThrowsExactlyAsync<StoryFailedException>(() =>
                    PortableStories.Compose<Counter>(typeof(PortableSourceStories), "Broken").RunAsync()
                )
            ).Message
        );

    [TestMethod]
    public async Task A_later_component_error_throws_at_the_end()
    {
        var run = await Renamed.RunAsync();
        run.Context.Args.OnChange.Throws(new InvalidOperationException("Late."));
        await run.Context.ClickAsync("More");

        Assert.Contains(
            "Late.",
            (await Assert.ThrowsExactlyAsync<StoryFailedException>(() => run.DisposeAsync().AsTask())).Message
        );
    }

    [TestMethod]
    public async Task Another_renderer_gets_services_and_decorators_and_no_play()
    {
        var services = new ServiceCollection().AddSingleton<NavigationManager, Nowhere>();
        await using var run = await Renamed.PrepareAsync(services);
        await using var provider = services.BuildServiceProvider();
        await using var renderer = new HtmlRenderer(provider, NullLoggerFactory.Instance);

        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (
                await renderer.RenderComponentAsync<Frame>(
                    ParameterView.FromDictionary(new Dictionary<string, object?> { ["ChildContent"] = run.Fragment })
                )
            ).ToHtmlString()
        );

        Assert.MatchesRegex(@"<main><button[^>]*>More</button>\s*<output[^>]*>5</output>", html);
        Assert.AreEqual(
            "project",
            await provider.GetRequiredService<HttpClient>().GetStringAsync(new Uri("level", UriKind.Relative))
        );
    }

    [TestMethod]
    public async Task A_wrong_assertion_count_fails_with_another_renderer_too()
    {
        var run = await Renamed.PrepareAsync(new ServiceCollection());
        run.Context.ExpectAssertions(2);
        await run.Context.Expect(run.Context.Args.OnChange).Not.ToHaveBeenCalledAsync();

        Assert.Contains(
            "Expected 2 assertions, but the test made 1.",
            (await Assert.ThrowsExactlyAsync<StoryFailedException>(() => run.DisposeAsync().AsTask())).Message
        );
    }

    [TestMethod]
    public async Task An_assertion_that_nobody_awaited_fails_with_another_renderer_too()
    {
        var run = await Renamed.PrepareAsync(new ServiceCollection());
        var forgotten = run.Context.Expect(run.Context.Args.OnChange).ToHaveBeenCalledAsync();

        Assert.Contains(
            "Expected OnChange to have been called",
            (await Assert.ThrowsExactlyAsync<StoryFailedException>(() => run.DisposeAsync().AsTask())).Message
        );
        await Assert.ThrowsAsync<Exception>(() => forgotten);
    }

    [TestMethod]
    public void Wrong_names_and_types_are_refused_with_the_right_ones()
    {
        Assert.Contains(
            "It has Renamed, Broken, Stubbed.",
            Assert
                .ThrowsExactly<ArgumentException>(() =>
                    PortableStories.Compose<Counter>(typeof(PortableSourceStories), "Hidden")
                )
                .Message
        );
        Assert.Contains(
            "Call Compose<Counter>",
            Assert
                .ThrowsExactly<ArgumentException>(() =>
                    PortableStories.Compose<Probe>(typeof(PortableSourceStories), "Broken")
                )
                .Message
        );
        Assert.Contains(
            "not a [Stories] class",
            Assert.ThrowsExactly<ArgumentException>(() => PortableStories.ComposeAll(typeof(PortableTests))).Message
        );
    }

    private sealed class Nowhere : NavigationManager
    {
        public Nowhere() => Initialize("http://localhost/", "http://localhost/");
    }
}
