namespace StoryGen.Workbench.Addresses;

public enum ControlKind
{
    None,
    Text,
    Number,
    Boolean,
    Radio,
    Select,
    Date,
    DateTime,
    Time,
    Color,
    Json,
}

/// <summary>What the control of an arg or a global shows.</summary>
/// <param name="Name">The arg's name.</param>
/// <param name="Kind">Its editor.</param>
/// <param name="Text">Its value as the editor's text. Null when it has none.</param>
public sealed record ArgControl(string Name, ControlKind Kind, string? Text)
{
    public string TypeName { get; init; } = "";

    public string? Description { get; init; }

    /// <summary>The component's own value, as C#.</summary>
    public string? Default { get; init; }

    public IReadOnlyList<string> Options { get; init; } = [];

    public bool IsNullable { get; init; }

    public bool IsRequired { get; init; }

    public bool IsChanged { get; init; }

    public bool IsLocked { get; init; }

    /// <summary>Why the last edit was refused.</summary>
    public string? Problem { get; init; }
}

/// <summary>A control's new text, or null for no value.</summary>
public sealed record ArgEdit(string Name, string? Text);
