using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using StoryGen.Tooling;
using StoryGen.Workbench.Code;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.Snippets;

/// <summary>The Razor that a reader would paste into a page to get what a story shows. Spies are left out.</summary>
internal sealed partial class Usage(Type component, IReadOnlyDictionary<string, object?> args)
{
    private const int LongestLine = 100;
    private const string Child = "ChildContent";

    private readonly CSharpValues _values = new([component.Namespace, typeof(MarkupString).Namespace]);

    private string Tag => component.IsNested ? _values.NameOf(component).Split('<')[0] : component.Name.Split('`')[0];

    /// <summary>Null if the story has a <c>Render</c> that is not Razor.</summary>
    /// <param name="story">What to describe.</param>
    /// <param name="args">As they are now.</param>
    /// <param name="source">Of the story's declaration.</param>
    public static string? Of(StoryDescription story, IReadOnlyDictionary<string, object?> args, string? source)
    {
        var usage = new Usage(
            story.ComponentType,
            args.ToDictionary(arg => arg.Key, arg => StoryWorkspace.Unwrap(arg.Value), StringComparer.OrdinalIgnoreCase)
        )
        {
            Custom = [.. story.ArgTypes.Where(type => type.Value.Custom == true).Select(type => type.Key)],
        };
        return story.Render is not { } render ? usage.Element()
            : RazorMarkup.Of(render, source) is { } markup ? usage.Fill(markup)
            : null;
    }

    /// <summary>The args that are the story's own, and no parameters.</summary>
    public IReadOnlyList<string> Custom { get; init; } = [];

    public string Element()
    {
        var contents = Passed()
            .Where(arg =>
                ParameterOf(component, arg.Key)?.PropertyType == typeof(RenderFragment) && arg.Value is not null
            )
            .ToList();
        string[] attributes =
        [
            .. TypeArguments(),
            .. Passed().Except(contents).Select(arg => Attribute(arg.Key, arg.Value)).OfType<string>(),
        ];
        var start =
            $"<{string.Join(attributes.Sum(attribute => attribute.Length + 1) > LongestLine ? "\n" + new string(' ', Tag.Length + 2) : " ", attributes).Insert(0, Tag + " ").TrimEnd()}";
        return contents switch
        {
            [] => start + " />",
            [var only] when only.Key.Equals(Child, StringComparison.OrdinalIgnoreCase) =>
                $"{start}>{Content(only.Value)}</{Tag}>",
            _ =>
                $"{start}>\n{string.Concat(contents.Select(arg => ParameterOf(component, arg.Key)!.Name is var name ? $"    <{name}>{Content(arg.Value)}</{name}>\n" : ""))}</{Tag}>",
        };
    }

    /// <summary>Puts the args' values where the markup reads them.</summary>
    public string Fill(string markup) =>
        Reads()
            .Replace(markup, read =>
            {
                if (read.Groups["all"].Success)
                {
                    // Razor refuses a parameter that a tag sets twice.
                    var tag = RazorMarkup.TagAround(markup, read.Index);
                    return string.Concat(
                        Passed()
                            .Where(arg =>
                                !Regex.IsMatch(
                                    tag,
                                    $@"\s(@bind-)?{Regex.Escape(arg.Key)}[=\s/>]",
                                    RegexOptions.IgnoreCase
                                )
                            )
                            .Select(arg => Attribute(arg.Key, arg.Value))
                            .OfType<string>()
                            .Select(attribute => " " + attribute)
                    );
                }

                var (name, value) = (read.Groups["name"].Value, args.GetValueOrDefault(read.Groups["name"].Value));
                var type = ParameterOf(component, name)?.PropertyType;
                return value is Spy ? (read.Groups["attribute"].Success ? "" : read.Value)
                    : read.Groups["attribute"].Value.Trim() is { Length: > 0 } attribute
                        ? (
                            args.ContainsKey(name)
                                ? " "
                                    + $"{attribute}=\"{(read.Groups["at"].Success && type == typeof(string) && attribute == name && IsPlain(value) ? value : Code(name, value, typeof(object), isMarked: read.Groups["at"].Success))}\""
                                : ""
                        )
                    : read.Groups["at"].Success ? Content(value)
                    : _values.Of(
                        value ?? (type?.IsValueType == true ? Activator.CreateInstance(type) : null),
                        typeof(object)
                    ) ?? Variable(name);
            });

    private static PropertyInfo? ParameterOf(Type type, string name) =>
        type.GetProperties()
            .FirstOrDefault(property =>
                property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                && System.Attribute.IsDefined(property, typeof(ParameterAttribute))
            );

    private static bool IsPlain(object? value) => value is string text && PlainText().IsMatch(text);

    private static string Variable(string name) =>
        char.ToLowerInvariant(name[0]) + name[1..] is var variable && CSharpNames.Identifier(variable) == variable
            ? variable
            : "_" + variable;

    // Razor reads all else as markup or code, or trims it.
    [GeneratedRegex(@"\A(?! )(?:[^""@&<>\p{C}\p{Z}]| )*(?<! )\z")]
    private static partial Regex PlainText();

    [GeneratedRegex(@"\A[A-Za-z][\w:.-]*\z")]
    private static partial Regex AttributeName();

    [GeneratedRegex(
        """
            (?<all>\s+@attributes="@?\w+\.Attributes")
            |(?<attribute>\s+@?[\w-]+)="(?<at>@)?\w+\.Args\.(?<name>\w+)"
            |(?<at>(?<!\w)@)\w+\.Args\.(?<name>\w+)(?![\w(\[]|[!?]?\.\w)
            |(?<![@\w])\w+\.Args\.(?<name>\w+)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Reads();

    private IEnumerable<KeyValuePair<string, object?>> Passed()
    {
        var takesAny = component
            .GetProperties()
            .Any(property => property.GetCustomAttribute<ParameterAttribute>()?.CaptureUnmatchedValues == true);
        return args.Where(arg =>
            arg.Value is not Spy
            && !Custom.Contains(arg.Key, StringComparer.OrdinalIgnoreCase)
            && (ParameterOf(component, arg.Key) is not null || takesAny && AttributeName().IsMatch(arg.Key))
        );
    }

    private IEnumerable<string> TypeArguments() =>
        !component.IsGenericType
            ? []
            : component
                .GetGenericTypeDefinition()
                .GetGenericArguments()
                .Zip(component.GenericTypeArguments, (name, type) => $"{name.Name}=\"{_values.NameOf(type)}\"");

    private string? Attribute(string name, object? value)
    {
        // Only a parameter that is declared as a string takes text, so the type argument of a generic one does not
        // count.
        var parameter = ParameterOf(component, name);
        var declared = parameter is null
            ? typeof(string)
            : ParameterOf(
                component.IsGenericType ? component.GetGenericTypeDefinition() : component,
                name
            )!.PropertyType;
        var takesText = declared == typeof(string) || declared == typeof(object);
        return
            value is null
            && (
                parameter is null
                || parameter.PropertyType == typeof(RenderFragment)
                || parameter.PropertyType.IsValueType && Nullable.GetUnderlyingType(parameter.PropertyType) is null
            )
            ? null
            : $"{parameter?.Name ?? name}=\"{(declared == typeof(string) && IsPlain(value) ? value : Code(name, AsParameter(value, parameter), parameter?.PropertyType ?? typeof(object), takesText))}\"";
    }

    private static object? AsParameter(object? value, PropertyInfo? parameter) =>
        value is string text && parameter?.PropertyType == typeof(RenderFragment)
            ? (RenderFragment)(ContentArg)text
            : value;

    private string Code(string name, object? value, Type target, bool isMarked) =>
        _values.Of(value, target) is not { } code ? "@" + Variable(name)
        : isMarked || code.Contains('"') || code.Contains('@') || code.Contains('\'') ? $"@({code})"
        : code;

    private string Content(object? value) =>
        value switch
        {
            null => "",
            string text when IsPlain(text) => text,
            _ => _values.Of(value, typeof(object)) is { } code ? $"@({code})" : "@* Your content *@",
        };
}
