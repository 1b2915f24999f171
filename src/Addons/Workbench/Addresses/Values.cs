using System.ComponentModel;
using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Components;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>Values as the text of an address or a control, and back. The same in every culture.</summary>
internal static class Values
{
    private const DateTimeStyles AsWritten = DateTimeStyles.RoundtripKind;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public static bool IsText(Type type) =>
        type == typeof(string)
        || type == typeof(object)
        || type == typeof(RenderFragment)
        || type == typeof(ContentArg)
        || type == typeof(MarkupString);

    public static bool IsNumber(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public static bool IsScalar(Type type) =>
        IsText(type)
        || TypeDescriptor.GetConverter(type) is not ReferenceConverter and var converter
            && converter.CanConvertFrom(typeof(string));

    public static string? ToText(object? value) =>
        value switch
        {
            null => null,
            bool flag => flag ? "true" : "false",
            DateOnly date => date.ToString("yyyy-MM-dd", Invariant),
            TimeOnly time => time.ToString("HH:mm:ss", Invariant),
            DateTime or DateTimeOffset => ((IFormattable)value).ToString("s", Invariant),
            _ => Convert.ToString(value, Invariant),
        };

    /// <param name="token">What was written.</param>
    /// <param name="type">What is needed.</param>
    /// <param name="options">The only values allowed, if there are any.</param>
    /// <exception cref="InputException">Its message follows the name of the arg.</exception>
    public static object? Read(Token token, Type type, IReadOnlyList<object?>? options)
    {
        var plain = Plain(type);
        if (token.Text is not { } text)
        {
            return plain.IsValueType && plain == type
                ? throw new InputException($"cannot be null, since its type is {StoryWorkspace.FormatType(type)}.")
                : null;
        }

        if (options is not null)
        {
            return options.FirstOrDefault(option => ToText(option) == text)
                ?? options.FirstOrDefault(option => text.Equals(ToText(option), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    $"cannot be \"{text}\". Choose from {string.Join(", ", options.Select(ToText).OfType<string>())}."
                );
        }

        return IsScalar(plain) ? ReadScalar(text, plain) : JsonValues.Read(text, type);
    }

    private static object? ReadScalar(string text, Type type)
    {
        try
        {
            return type switch
            {
                _ when type == typeof(MarkupString) => new MarkupString(WebUtility.HtmlEncode(text)),
                _ when IsText(type) => text,
                _ when type == typeof(DateTime) => DateTime.Parse(text, Invariant, AsWritten),
                _ when type == typeof(DateTimeOffset) => DateTimeOffset.Parse(
                    text,
                    Invariant,
                    DateTimeStyles.AssumeUniversal
                ),
                _ when type == typeof(DateOnly) => DateOnly.FromDateTime(
                    DateTimeOffset.Parse(text, Invariant, DateTimeStyles.AssumeUniversal).DateTime
                ),
                _ => TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text),
            };
        }
        catch (Exception error)
            when (error is FormatException or ArgumentException or OverflowException or NotSupportedException)
        {
            throw new InputException($"cannot be \"{text}\", which is not a valid {StoryWorkspace.FormatType(type)}.");
        }
    }
}
