namespace Specs;

[Stories("Parents/Traced")]
public partial class TracedStories : ComponentBase
{
    private static Meta<TracedField> Meta => new() { Tags = ["!test", "run-by-a-spec"] };

    public Story<TracedField> Real => Meta.Story(new() { Render = Markup });
}

[Stories("Parents/Compared")]
public partial class ComparedStories
{
    public static Story<TracedField> StandIn => Field.Story();

    public static Story<TracedApp> ByHand => App.Story();

    private static Meta<TracedField> Field => new() { Tags = ["!test", "run-by-a-spec"] };

    private static Meta<TracedApp> App => new() { Tags = ["!test", "run-by-a-spec"] };
}

/// <summary>
/// The same interactions give a component the same parameter sets and renders in a story as on a hand-written page.
/// </summary>
[TestClass]
public sealed class DifferenceTests
{
    [TestMethod]
    [DataRow("spies", "", false)]
    [DataRow("spies", "", true)]
    [DataRow("delegates", "", true)]
    [DataRow("spies", "frame", false)]
    [DataRow("spies", "frame frame", true)]
    [DataRow("model", "frame form", false)]
    [DataRow("instance", "", false)]
    [DataRow("instance", "frame frame", true)]
    public async Task A_story_renders_as_a_page_does(string parent, string layouts, bool awaits)
    {
        var (page, story) = (new Side(layouts, awaits), new Side(layouts, awaits));

        var expected = await page.TraceAsync(
            PortableStories.Compose<TracedApp>(
                typeof(ComparedStories),
                nameof(ComparedStories.ByHand),
                new()
                {
                    Services = page.AddTrace,
                    Args =
                    {
                        ["Model"] = page.Model,
                        ["Layouts"] = (Func<RenderFragment, RenderFragment>)page.InLayouts,
                        ["Handler"] = (Func<Task>)page.HandleAsync,
                        ["TracesPage"] = parent == "instance",
                    },
                }
            )
        );
        var actual = await story.TraceAsync(story.Compose(parent));

        Assert.Contains("set 'abc'", expected);
        Assert.AreEqual(expected, actual);
    }

    private sealed class Side(string layouts, bool awaits)
    {
        private readonly List<string> _trace = [];
        private TaskCompletionSource? _handling;
        private StoryContext? _context;

        public Applicant Model { get; } = new();

        public void AddTrace(IServiceCollection services) => services.AddSingleton(_trace);

        public Task HandleAsync() => awaits ? (_handling = new()).Task : Task.CompletedTask;

        public RenderFragment InLayouts(RenderFragment content) => Layouts.Aggregate(content, In);

        public ComposedStory<TracedField> Compose(string parent)
        {
            TestOptions<TracedField> options = new()
            {
                Services = AddTrace,
                Decorators =
                [
                    .. Layouts.Select(layout =>
                        (Decorator<StoryContext<TracedField>>)((content, _) => In(content, layout))
                    ),
                ],
                Parameters = { ["handler"] = (Func<Task>)HandleAsync },
            };
            if (parent == "instance")
            {
                return PortableStories.Compose(typeof(TracedStories), nameof(TracedStories.Real), options);
            }

            (options.Args["Value"], options.Args["ValueChanged"], options.Args["OnPlain"]) = (
                "",
                parent == "model" ? Bind(() => Model.Name) : Bind(),
                Fn()
            );
            options.Args["OnPassed"] = parent == "delegates" ? (Func<Task>)HandleAsync : Fn(HandleAsync);
            options.Args["OnCalled"] = parent == "delegates" ? (Func<Task>)HandleAsync : Fn(HandleAsync);
            return PortableStories.Compose(typeof(ComparedStories), nameof(ComparedStories.StandIn), options);
        }

        public async Task<string> TraceAsync(ComposedStory story)
        {
            await using var run = await story.RunAsync();
            _context = run.Context;
            foreach (var text in new[] { "a", "abc" })
            {
                await StepAsync(text, () => _context.Canvas.GetByLabel("Name").FillAsync(text));
            }

            foreach (var button in new[] { "Passed", "Called", "Plain" })
            {
                await StepAsync(button, () => _context.ClickAsync(button));
            }

            return string.Join('\n', _trace);
        }

        private string[] Layouts => layouts.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        private RenderFragment In(RenderFragment content, string layout) =>
            layout == "form" ? TracedApp.InForm(content, Model) : TracedApp.InFrame(content);

        private async Task StepAsync(string name, Func<Task> act)
        {
            _trace.Add($"-- {name}");
            await act();
            await _context!.Parts.Stage.SettleAsync(StoryGen.Journal.WaitFor.Events);
            if (Interlocked.Exchange(ref _handling, null) is { } handling)
            {
                _trace.Add("-- released");
                handling.SetResult();
            }

            await _context.SettleAsync();
        }
    }
}
