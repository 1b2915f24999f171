// Times one accessibility check, by the addon and by Deque.AxeCore.Playwright's RunAxe, with the same rules on the same
// stories.
using System.Diagnostics;
using Benchmark;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Fixtures;

const int Rounds = 3;
const int RunsInRound = 5;

var addon = ((IStoryAddon)new AccessibilityAddon()).Annotations!.AfterEach!;
await RequireFailureAsync(addon);
await RequireFailureAsync(PlainAsync);

Console.WriteLine("| Story | RunAxe | Addon | Ratio | Addon, first in a document |");
Console.WriteLine("|---|---|---|---|---|");
foreach (var story in new[] { nameof(CheckedStories.Button), nameof(CheckedStories.Form) })
{
    List<double> plain = [],
        warm = [],
        cold = [];
    for (var round = 0; round < Rounds; round++)
    {
        // RunAxe leaves a global behind, so the page is loaded again after it. That time is not counted.
        plain.AddRange(await TimeAsync(story, PlainAsync, RunsInRound));
        cold.AddRange(await TimeAsync(story, addon, runs: 1));
        warm.AddRange(await TimeAsync(story, addon, RunsInRound));
    }

    Console.WriteLine(
        FormattableString.Invariant(
            $"| {story} | {Median(plain):0} ms | {Median(warm):0} ms | {Median(plain) / Median(warm):0.0}× | {Median(cold):0} ms |"
        )
    );
}

await PortableStories.FinishAsync();

static async Task PlainAsync(StoryContext t)
{
    var result = await t.Page.RunAxe(
        new AxeRunContext { Include = [new("body")] },
        new AxeRunOptions { Rules = new() { ["region"] = new() { Enabled = false } } }
    );
    if (result.Violations is [var first, ..])
    {
        throw new ExpectationException(first.Id);
    }
}

static async Task<List<double>> TimeAsync(string story, Func<StoryContext, Task> check, int runs)
{
    List<double> times = [];
    while (times.Count < runs)
    {
        await using var running = await PortableStories.Compose<Counter>(typeof(CheckedStories), story).RunAsync();
        var start = Stopwatch.GetTimestamp();
        await check(running.Context);
        times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    return times;
}

static async Task RequireFailureAsync(Func<StoryContext, Task> check)
{
    try
    {
        await TimeAsync(nameof(CheckedStories.Nameless), check, runs: 1);
    }
    catch (ExpectationException failure) when (failure.Message.Contains("button-name", StringComparison.Ordinal))
    {
        return;
    }

    throw new InvalidOperationException("A check missed a button without a name, so its time would mean nothing.");
}

static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);
