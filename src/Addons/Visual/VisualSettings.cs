using StoryGen.Addons;

namespace StoryGen.Visual;

/// <summary>The options of all levels, merged and checked.</summary>
internal sealed class VisualSettings
{
    private readonly IReadOnlyList<VisualOptions> _levels;

    public VisualSettings(params IReadOnlyList<VisualOptions> levels)
    {
        _levels = levels;
        Require(Threshold is >= 0 and < 1, nameof(Threshold), Threshold, "at least 0 and less than 1");
        Require(
            MaxDifferentRatio is >= 0 and < 1,
            nameof(MaxDifferentRatio),
            MaxDifferentRatio,
            "at least 0 and less than 1"
        );
        Require(MaxDifferentPixels >= 0, nameof(MaxDifferentPixels), MaxDifferentPixels, "0 or more");
        Require(StillFor >= TimeSpan.Zero, nameof(StillFor), StillFor, "zero or more");
        Require(
            Timeout > TimeSpan.Zero && Timeout <= TimeSpan.FromDays(1),
            nameof(Timeout),
            Timeout,
            "positive, and a day at most"
        );
    }

    /// <summary>Whether differences become the new baselines.</summary>
    public static bool Updates =>
        Environment.GetEnvironmentVariable("STORYGEN_UPDATE")?.Trim() switch
        {
            null or "" or "0" => false,
            "1" => true,
            var other => throw new InvalidOperationException(
                $"STORYGEN_UPDATE is \"{other}\". Set it to 0 or 1, or unset it."
            ),
        };

    public Snapshots Take => Latest(level => level.Take) ?? Snapshots.Screenshot;

    public bool IncludeTests => Latest(level => level.IncludeTests) ?? false;

    public string[] Mask => [.. _levels.SelectMany(level => level.Mask)];

    public double Threshold => Latest(level => level.Threshold) ?? 0.01;

    public int MaxDifferentPixels => Latest(level => level.MaxDifferentPixels) ?? 0;

    public double MaxDifferentRatio => Latest(level => level.MaxDifferentRatio) ?? 0;

    public bool IgnoreAntiAliasing => Latest(level => level.IgnoreAntiAliasing) ?? true;

    public bool FullPage => Latest(level => level.FullPage) ?? true;

    public bool KeepPointer => Latest(level => level.KeepPointer) ?? false;

    public TimeSpan StillFor => Latest(level => level.StillFor) ?? TimeSpan.FromMilliseconds(250);

    public TimeSpan Timeout => Latest(level => level.Timeout) ?? TimeSpan.FromSeconds(10);

    public static VisualSettings Of(StoryContext t, VisualOptions? last = null) =>
        new([.. t.GetOptions<VisualOptions>("visual"), last ?? new()]);

    private static void Require(bool holds, string option, object value, string range)
    {
        if (!holds)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"VisualOptions.{option} is {value}. Make it {range}.")
            );
        }
    }

    private T? Latest<T>(Func<VisualOptions, T?> read) =>
        _levels.Select(read).LastOrDefault(value => value is not null);
}
