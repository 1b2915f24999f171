namespace StoryGen.Workbench.Driving;

/// <summary>What a person did on the picture of a page. A place is in that page's CSS pixels.</summary>
/// <param name="Kind">One of the constants.</param>
public sealed record PageInput(string Kind)
{
    public const string Move = "move";
    public const string Down = "down";
    public const string Up = "up";
    public const string Wheel = "wheel";
    public const string Key = "key";
    public const string Paste = "paste";

    public float X { get; init; }

    public float Y { get; init; }

    public float DeltaX { get; init; }

    public float DeltaY { get; init; }

    /// <summary>As in a mouse event: 0 is the left one.</summary>
    public int Button { get; init; }

    /// <summary>2 for the second press of a double click.</summary>
    public int Clicks { get; init; } = 1;

    /// <summary>The key's name, or what was pasted.</summary>
    public string Text { get; init; } = "";

    /// <summary>By Playwright's names.</summary>
    public IReadOnlyList<string> Modifiers { get; init; } = [];

    /// <summary>Whether it puts text in, as opposed to being a named key or a shortcut.</summary>
    internal bool IsTyping =>
        Kind == Paste || Text.EnumerateRunes().Count() == 1 && Modifiers.All(modifier => modifier == "Shift");

    internal string Shortcut => string.Join('+', Modifiers.Append(Text));
}

/// <summary>The options of a <c>select</c>, whose own list is not in a picture of the page.</summary>
public sealed record OptionList(IReadOnlyList<ListOption> Options, float X, float Y);

public sealed record ListOption(int Index, string Label, bool IsSelected);

/// <summary>What the next click on the page adds to the recording, in place of reaching the page.</summary>
public enum Pick
{
    None,
    Text,
    Visible,
    Hover,
}
