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

    public static Options? Parse(string[] args)
    {
        Options defaults = new(3, Suite.All, [], Path.Join(Path.GetTempPath(), "storygen-benchmark"));
        return args.Chunk(2)
            .Aggregate<string[], Options?>(defaults, (options, pair) =>
                pair is [var name, var value] ? options?.With(name, value) : null
            );
    }

    private Options? With(string name, string value)
    {
        var keys = value.Split(',');
        Suite[] suites = [.. Suite.All.Where(suite => keys.Contains(suite.Key))];
        var isNumber = int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var rounds);
        return name switch
        {
            "--rounds" when isNumber => this with { Rounds = rounds },
            "--suites" when suites.Length == keys.Distinct().Count() => this with { Suites = suites },
            "--peers" when keys.All(PeerKeys.Contains) => this with { Peers = keys },
            "--prepare" when value is "yes" or "no" => this with { Prepares = value == "yes" },
            "--folder" => this with { Folder = Path.GetFullPath(value) },
            _ => null,
        };
    }
}
