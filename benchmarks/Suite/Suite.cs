namespace StoryGen.Suite.Benchmarks;

/// <summary>Stories of a counter, ten to a file. Each starts from a number of its own.</summary>
/// <remarks>Its usual peers run it when the command names none.</remarks>
internal sealed record Suite(string Key, string Name, int Stories, bool Clicks, string[] UsualPeers)
{
    private static readonly string[] Rivals = ["storygen", "platform", "build", "storybook", "bunit"];

    public static IReadOnlyList<Suite> All { get; } =
    [
        new(
            "render",
            "500 render only",
            500,
            Clicks: false,
            [.. Rivals, "app", "mud8", "mud9", "fluent", "radzen", "module"]
        ),
        new("short", "100 render only", 100, Clicks: false, ["storygen", "static", "failing"]),
        new("click", "500 click and assert", 500, Clicks: true, Rivals),
        new("hundred", "100 click and assert", 100, Clicks: true, ["storygen", "inapp", "pagetest"]),
        new("thousand", "1,000 click and assert", 1000, Clicks: true, ["inapp"]),
        new("twenty", "20 click and assert", 20, Clicks: true, ["wasm"]),
        new("one", "1 story", 1, Clicks: false, Rivals),
        new("large", "5,000 render only", 5000, Clicks: false, ["storygen"]),
    ];

    public IEnumerable<(int File, int[] Stories)> Files => Enumerable.Range(0, Stories).Chunk(10).Index();
}
