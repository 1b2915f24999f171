using System.Globalization;
using StoryGen.Suite.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (Options.Parse(args) is not { } options)
{
    Console.Error.WriteLine(Options.Usage);
    return 2;
}

var workspace = new Workspace(options.Folder);
var cases = options
    .Suites.SelectMany(suite =>
        Peer.All.Where(peer => options.Peers.Count == 0 || options.Peers.Contains(peer.Key))
            .Where(peer => options.Peers.Count > 0 || suite.UsualPeers.Contains(peer.Key))
            .Select(peer => (Suite: suite, Peer: peer))
    )
    .ToArray();

foreach (var (suite, peer) in options.Prepares ? cases : [])
{
    Console.Error.WriteLine($"Preparing {peer.Name}, {suite.Name}");
    await peer.PrepareAsync(workspace, suite);
}

// Round by round, so that a slow spell of the machine hits every peer.
var results = cases.ToDictionary(key => key, _ => new List<Measurement>());
for (var round = 1; round <= options.Rounds; round++)
{
    foreach (var (suite, peer) in cases)
    {
        var measured = await peer.RunAsync(workspace, suite);
        results[(suite, peer)].Add(measured);
        Console.Error.WriteLine(
            $"Round {round}: {peer.Name}, {suite.Name}: {measured.Seconds:0.0} s, {measured.Megabytes:0} MB"
        );
    }
}

if (options.Rounds > 0)
{
    Console.WriteLine("| Suite | Peer | Time (s) | Range (s) | Peak memory (MB) | Time ÷ StoryGen's |");
    Console.WriteLine("|---|---|--:|--:|--:|--:|");
    foreach (var ((suite, peer), runs) in results)
    {
        var seconds = Median(runs, run => run.Seconds);
        var ratio = results.TryGetValue((suite, Peer.All[0]), out var ours)
            ? $"{seconds / Median(ours, run => run.Seconds):0.0}×"
            : "";
        Console.WriteLine(
            $"| {suite.Name} | {peer.Name} | {seconds:0.0} | "
                + $"{runs.Min(run => run.Seconds):0.0}–{runs.Max(run => run.Seconds):0.0} | "
                + $"{Median(runs, run => run.Megabytes):0} | {ratio} |"
        );
    }
}

return 0;

static double Median(List<Measurement> runs, Func<Measurement, double> read)
{
    double[] sorted = [.. runs.Select(read).Order()];
    return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
}
