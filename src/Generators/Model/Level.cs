namespace StoryGen.Generators.Model;

/// <summary>The annotations that shape the index. Tags and modes stay as written until all levels are known.</summary>
internal sealed record Level(string? Name, EquatableArray<string> Tags, EquatableArray<Mode> Modes, bool HasPlay)
{
    public static Level Empty { get; } = new(Name: null, [], [], HasPlay: false);

    /// <summary>This level followed by a more specific one. Names are not inherited.</summary>
    public Level Then(Level later) =>
        new(later.Name, Join(Tags, later.Tags), Join(Modes, later.Modes), HasPlay || later.HasPlay);

    private static EquatableArray<T> Join<T>(EquatableArray<T> first, EquatableArray<T> second) =>
        second.Count == 0 ? first
        : first.Count == 0 ? second
        : [.. first, .. second];
}

internal sealed record Mode(string Name, bool IsRemoved);
