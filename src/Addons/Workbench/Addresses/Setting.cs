using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>An arg or a global: something that a control or an address may change.</summary>
/// <param name="Name">As it is declared.</param>
/// <param name="Type">The type of its values.</param>
/// <param name="Initial">Its value in the story as written.</param>
/// <param name="ArgType">What the story says about it.</param>
internal sealed partial record Setting(string Name, Type Type, object? Initial, ArgType? ArgType)
{
    private const int MostRadios = 5;

    private Type Plain => Values.Plain(Type);

    private IReadOnlyList<object?>? Options =>
        ArgType?.Options
        ?? (
            Plain.IsEnum && !Plain.IsDefined(typeof(FlagsAttribute), inherit: false)
                ? [.. Enum.GetValues(Plain).Cast<object?>().Distinct()]
                : null
        );

    private bool IsCallback =>
        Initial is Spy
        || Plain.Name.StartsWith(nameof(EventCallback), StringComparison.Ordinal)
        || Plain.IsAssignableTo(typeof(Delegate)) && Plain != typeof(RenderFragment);

    /// <exception cref="InputException">Its message follows the setting's name.</exception>
    public object? Read(Assignment assignment, object? current)
    {
        var token = assignment.Value ?? throw new InputException($"has no value. Write {Name}:VALUE.");
        return IsCallback || Options is null && !Values.IsScalar(Plain) && JsonValues.TryWrite(Initial, Type) is null
                ? throw new InputException(
                    $"cannot be set here, since its type is {StoryWorkspace.FormatType(Type)}. Set it in the story."
                )
            : assignment.Path is "" ? Values.Read(token, Type, Options)
            : JsonValues.With(current, Type, assignment.Path, token);
    }

    /// <summary>What a control's text is in an address.</summary>
    public string TokenFor(string? text) =>
        (text, Options) switch
        {
            (null, _) => Token.Null,
            (_, null) when text is "" && !Values.IsText(Plain) => Token.Null,
            ("true" or "false", _) when Plain == typeof(bool) => "!" + text,
            (_, null) when !Values.IsScalar(Plain) => $"!json({Token.Escape(JsonValues.Compact(text))})",
            _ when HexColour().IsMatch(text) => $"!hex({text[1..]})",
            _ => Token.Escape(text),
        };

    public ArgControl ToControl(object? value)
    {
        var json =
            IsCallback || Options is not null || Values.IsScalar(Plain) ? null : JsonValues.TryWrite(value, Type);
        var kind = KindOf(value, json);
        var text =
            kind == ControlKind.None
                ? (
                    value is Spy ? "Fn()"
                    : IsCallback || value is null or Delegate or ContentArg ? null
                    : StoryWorkspace.Format(value)
                )
                : json ?? Values.ToText(value);
        return new(Name, kind, text)
        {
            TypeName = StoryWorkspace.FormatType(Type),
            Description = ArgType?.Description,
            Options = [.. Options?.Select(Values.ToText).OfType<string>().Distinct() ?? []],
            IsNullable = !Type.IsValueType || Plain != Type,
        };
    }

    // A fragment has no text to edit, and shows as the name of its delegate type.
    private static bool IsFragment(object? value) =>
        value is RenderFragment
        || value is ContentArg content && content.ToString() == typeof(RenderFragment).ToString();

    [GeneratedRegex(@"^#[0-9a-fA-F]{3,8}\z")]
    private static partial Regex HexColour();

    [GeneratedRegex("(colou?r|background)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ColourName();

    private ControlKind KindOf(object? value, string? json) =>
        ArgType?.Control switch
        {
            "none" => ControlKind.None,
            _ when IsCallback || IsFragment(value) => ControlKind.None,
            var asked when Options is { } options => asked == "radio"
            || asked != "select" && options.Count <= MostRadios
                ? ControlKind.Radio
                : ControlKind.Select,
            _ when !Values.IsScalar(Plain) => json is null ? ControlKind.None : ControlKind.Json,
            "text" => ControlKind.Text,
            "number" => ControlKind.Number,
            "boolean" => ControlKind.Boolean,
            "color" => ControlKind.Color,
            _ when Plain == typeof(DateTime) || Plain == typeof(DateTimeOffset) => ControlKind.DateTime,
            var asked when asked == "date" || Plain == typeof(DateOnly) => ControlKind.Date,
            _ when Plain == typeof(TimeOnly) => ControlKind.Time,
            _ when Plain == typeof(bool) => ControlKind.Boolean,
            _ when Values.IsNumber(Plain) => ControlKind.Number,
            _ when Plain == typeof(string) && ColourName().IsMatch(Name) => ControlKind.Color,
            _ => ControlKind.Text,
        };
}
