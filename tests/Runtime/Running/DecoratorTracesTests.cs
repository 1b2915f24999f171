using Microsoft.JSInterop;
using StoryGen.Running;

namespace Specs;

/// <summary>What the project's decorators leave at every mount is undone, and costs no page.</summary>
[TestClass]
public sealed class DecoratorTracesTests
{
    // As MudBlazor 8's theme provider does.
    private const string Renewing =
        "window.helper = { runs: (window.helper?.runs ?? 0) + 1 }; addEventListener('ping', event => "
        + "event.detail.heard++)";
    private const string Once =
        "window.helper = { runs: 1 }; history[Symbol.for('set up')] ??= !addEventListener('ping', event => "
        + "event.detail.heard++)";

    [TestMethod]
    [DataRow(Renewing, "", null)]
    [DataRow(Renewing, "window.own = 1", "window.own was added")]
    [DataRow(Renewing, "addEventListener('ping', event => event.detail.heard++)", "a ping listener was left")]
    [DataRow(Once, "", "a ping listener was left")]
    public async Task Each_run_finds_one_set_up(string decoratorScript, string storyScript, string? cost)
    {
        Decorator<StoryContext> decorator = (story, t) => story + Running(decoratorScript);
        var hooks = 0;
        var traces = new DecoratorTraces(Runs.Session, () =>
            [new Preview { Decorators = [decorator], BeforeEach = _ => Task.FromResult(hooks++) }]
        );
        await using var pool = Runs.Session.CreatePool();
        List<(string Document, string? Cost)> runs = [];

        for (var run = 0; run < 3; run++)
        {
            var (result, page) = await Runs.OnAsync(
                pool,
                "isolation--host",
                traces: traces,
                overrides: new TestOptions<Probe>
                {
                    Decorators = [(story, t) => decorator(story, t)],
                    Parameters = { ["play"] = (Func<StoryContext<Probe>, Task>)PlayAsync },
                }
            );
            Runs.Passed(result);
            runs.Add((page.Stage.Id, result.PageCost));
        }

        Assert.AreEqual((cost, cost is null, 0), (runs[1].Cost, runs[1].Document == runs[2].Document, hooks));

        async Task PlayAsync(StoryContext<Probe> t)
        {
            Assert.AreEqual(
                "1 1 false",
                await t.Page.EvaluateAsync<string>(
                    "() => { const detail = { heard: 0 }; dispatchEvent(new CustomEvent('ping', { detail })); return "
                        + "`${helper.runs} ${detail.heard} ${'own' in window}`; }"
                )
            );
            await t.Page.EvaluateAsync($"() => {{ {storyScript} }}");
        }
    }

    [TestMethod]
    public async Task Decorators_that_fail_on_an_empty_story_fail_no_test()
    {
        var traces = new DecoratorTraces(Runs.Session, () =>
            [new Preview { Decorators = [(_, t) => Html((string)t.Loaded["theme"]!)] }]
        );
        await using var pool = Runs.Session.CreatePool();
        for (var run = 0; run < 2; run++)
        {
            Func<StoryContext<Probe>, Task> play = async t =>
                Assert.AreEqual(1, await t.Page.EvaluateAsync<int>("window.own = (window.own ?? 0) + 1"));
            var (result, _) = await Runs.OnAsync(
                pool,
                "isolation--host",
                new TestOptions<Probe> { Parameters = { ["play"] = play } },
                traces
            );

            Runs.Passed(result);
            Assert.AreEqual("window.own was added", result.PageCost);
        }
    }

    private static RenderFragment Running(string script) =>
        builder =>
        {
            builder.OpenComponent<Script>(0);
            builder.AddComponentParameter(1, nameof(Script.Text), script);
            builder.CloseComponent();
        };

    private sealed class Script(IJSRuntime js) : ComponentBase
    {
        [Parameter]
        public string Text { get; set; } = "";

        protected override async Task OnInitializedAsync() =>
            await js.InvokeVoidAsync("eval", $"{Text}; //# sourceURL=library.js");
    }
}
