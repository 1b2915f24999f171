using System.Globalization;

namespace StoryGen.Suite.Benchmarks;

internal sealed record Options(
    int Rounds,
    IReadOnlyList<Suite> Suites,
    IReadOnlyList<string> Peers,
    string Folder,
    bool Prepares = true
)
{
    public static string Usage =>
        $"""
            dotnet run -c Release --project benchmarks/Suite -- [--rounds 3] [--suites {string.Join(
                ',',
                Suite.All.Select(suite => suite.Key)
            )}]
                [--peers {string.Join(',', PeerKeys)}] [--folder DIR] [--prepare no]
            The suites are generated in DIR, which must be outside the checkout, and are kept there. "--prepare no" measures them as they are.
            """;

    private static IEnumerable<string> PeerKeys => Peer.All.Select(peer => peer.Key);

    public static Options? Parse(string[] args) =>
        args.Chunk(2)
            .Aggregate<string[], Options?>(
                new(3, Suite.All, [], Path.Join(Path.GetTempPath(), "storygen-benchmark")),
                (options, pair) =>
                    options is null
                        ? null
                        : pair switch
                        {
                            ["--rounds", var text]
                                when int.TryParse(
                                    text,
                                    NumberStyles.None,
                                    CultureInfo.InvariantCulture,
                                    out var rounds
                                ) => options with
                            {
                                Rounds = rounds,
                            },
                            ["--suites", var text]
                                when text.Split(',') is var keys
                                    && keys.All(key => Suite.All.Any(suite => suite.Key == key)) => options with
                            {
                                Suites = [.. Suite.All.Where(suite => keys.Contains(suite.Key))],
                            },
                            ["--peers", var text] when text.Split(',').All(PeerKeys.Contains) => options with
                            {
                                Peers = text.Split(','),
                            },
                            ["--prepare", "yes" or "no"] => options with { Prepares = pair[1] == "yes" },
                            ["--folder", var folder] => options with { Folder = Path.GetFullPath(folder) },
                            _ => null,
                        }
            );
}
