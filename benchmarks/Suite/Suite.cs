namespace StoryGen.Suite.Benchmarks;

/// <summary>Stories of a counter, ten to a file. Each starts from a number of its own.</summary>
internal sealed record Suite(string Key, string Name, int Stories, bool Clicks)
{
    public const int UsualSize = 500;

    public static IReadOnlyList<Suite> All { get; } =
    [
        new("render", "500 render only", UsualSize, Clicks: false),
        new("click", "500 click and assert", UsualSize, Clicks: true),
        new("hundred", "100 click and assert", 100, Clicks: true),
        new("one", "1 story", 1, Clicks: false),
        new("large", "5,000 render only", 5000, Clicks: false),
    ];

    public IEnumerable<(int File, int[] Stories)> Files => Enumerable.Range(0, Stories).Chunk(10).Index();
}
