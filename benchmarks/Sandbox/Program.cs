// Times a test that writes and reads its database beside one that never touches it, then shows how memory grows over
// 1,000 runs. PostgreSQL is left out unless STORYGEN_POSTGRES is set.
using System.Diagnostics;
using Benchmark;
using Depot;

string[] stories =
[
    nameof(DeskStories.Untouched),
    nameof(DeskStories.Sqlite),
    .. Environment.GetEnvironmentVariable("STORYGEN_POSTGRES") is null
        ? (string[])[]
        : [nameof(DeskStories.PostgreSql)],
];
List<(long Heap, long Process)> memory = [];
for (var run = 1; run <= 1000; run++)
{
    await TimeAsync(nameof(DeskStories.Sqlite));
    if (run is 100 or 1000)
    {
        memory.Add((GC.GetTotalMemory(forceFullCollection: true) >> 20, Environment.WorkingSet >> 20));
    }
}

Console.WriteLine(
    $"Heap after 100 and 1,000 runs: {memory[0].Heap} and {memory[1].Heap} MB, "
        + $"{(double)memory[1].Heap / memory[0].Heap:0.00}×"
);
Console.WriteLine(
    $"Working set: {memory[0].Process} and {memory[1].Process} MB, "
        + $"{(double)memory[1].Process / memory[0].Process:0.00}×"
);

// In blocks, since PostgreSQL's copies are dropped while the next run goes on.
var times = stories.ToDictionary(story => story, _ => new List<double>());
for (var round = 0; round < 3; round++)
{
    foreach (var story in stories.SelectMany(story => Enumerable.Repeat(story, 20)))
    {
        times[story].Add(await TimeAsync(story));
    }
}

foreach (var story in stories)
{
    Console.WriteLine(
        $"{story}: {Median(story):0} ms, {Median(story) - Median(stories[0]):+0;-0} ms, "
            + $"{Median(story) / Median(stories[0]):0.0}×"
    );
}

await PortableStories.FinishAsync();

double Median(string story) => times[story].Order().ElementAt(times[story].Count / 2);

static async Task<double> TimeAsync(string story)
{
    var start = Stopwatch.GetTimestamp();
    await (await PortableStories.Compose<Desk>(typeof(DeskStories), story).RunAsync()).DisposeAsync();
    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
}
