namespace StoryGen;

/// <summary>
/// The arg of a <see cref="RenderFragment"/> parameter: text, a <see cref="MarkupString"/> or a fragment.
/// </summary>
public sealed class ContentArg
{
    private ContentArg(object? value) => Value = value;

    /// <summary>The string, markup or fragment as it was given.</summary>
    internal object? Value { get; }

    /// <summary>Text, which is encoded.</summary>
    public static implicit operator ContentArg(string? text) => new(text);

    /// <summary>HTML, which is not encoded.</summary>
    public static implicit operator ContentArg(MarkupString markup) => new(markup);

    /// <summary>A fragment.</summary>
    public static implicit operator ContentArg(RenderFragment? fragment) => new(fragment);

    /// <summary>The content as a fragment.</summary>
    public static implicit operator RenderFragment(ContentArg? content) =>
        content?.Value switch
        {
            RenderFragment fragment => fragment,
            MarkupString markup => builder => builder.AddContent(0, markup),
            var text => builder => builder.AddContent(1, text),
        };

    /// <summary>The text or markup that was given.</summary>
    public override string ToString() => Value?.ToString() ?? "";

    internal static ContentArg From(object? value) => value as ContentArg ?? new(value);
}
