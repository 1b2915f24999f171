using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Sources;

/// <summary>
/// The summaries of XML comments: from the source where it is at hand, so that a project needs no documentation file,
/// and else from that file. They are plain text, with code between backticks.
/// </summary>
internal sealed partial class Summaries
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly ConcurrentDictionary<MemberInfo, string?> _known = new();
    private readonly ConcurrentDictionary<Assembly, Dictionary<string, string?>> _files = new();
    private readonly string[] _filePaths = TextFiles.ReadLines(
        Path.Join(AppContext.BaseDirectory, "storygen", "documentation.txt")
    );

    public Summaries(Edits edits) => edits.Applied += _ => _known.Clear();

    public static string? Of(Declaration? declaration) => TextOf(declaration?.Comment);

    public static string? OfClass(string path, Type type) =>
        Of(Declaration.OfClass(path, type)) ?? OpeningComment(path, type);

    public string? Of(PropertyInfo parameter) =>
        _known.GetOrAdd(parameter, _ =>
            (
                SourceFiles.Find(parameter.GetMethod) is var (path, line)
                    ? Of(Declaration.Find(path, line, $@"\bpublic\b.*\s@?{Regex.Escape(parameter.Name)}\s*(\{{|$)"))
                    : null
            ) ?? FromFile(parameter.DeclaringType!, "P", "." + parameter.Name)
        );

    public string? Of(Type component) =>
        _known.GetOrAdd(component, _ =>
            component
                .GetMethods(Declared)
                .Concat<MethodBase>(component.GetConstructors(Declared))
                .Select(method => SourceFiles.Find(method)?.Path)
                .OfType<string>()
                .Distinct()
                .Select(path => OfClass(path, component))
                .Append(FromFile(component, "T", ""))
                .FirstOrDefault(summary => summary is not null)
        );

    /// <summary>
    /// A <c>.razor</c> file has no place for a comment on its class, so the one that it starts with counts.
    /// </summary>
    private static string? OpeningComment(string path, Type component) =>
        Path.GetFileName(path) == component.Name.Split('`')[0] + ".razor"
        && RazorComment().Match(string.Join('\n', TextFiles.ReadLines(path))) is { Success: true } comment
            ? Tidy(comment.Groups["text"].Value)
            : null;

    private static string? TextOf(XElement? member) =>
        member?.Element("summary") is { } summary ? Tidy(Flatten(summary)) : null;

    private static string? Tidy(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)) is { Length: > 0 } tidy
            ? tidy
            : null;

    private static string Flatten(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { Name.LocalName: "c" or "code" } code => $"`{code.Value}`",
            XElement { IsEmpty: true, FirstAttribute.Value: var name } =>
                $"`{name.Split('(', '`', '{')[0].Split('.', ':')[^1]}`",
            XElement { Name.LocalName: "para" or "br" or "item" } block =>
                $" {string.Concat(block.Nodes().Select(Flatten))} ",
            XElement element => string.Concat(element.Nodes().Select(Flatten)),
            _ => "",
        };

    [GeneratedRegex(@"\A(\s*@[a-z]+ [^\n]*\n)*\s*@\*(?<text>.*?)\*@", RegexOptions.Singleline)]
    private static partial Regex RazorComment();

    private string? FromFile(Type type, string prefix, string suffix) =>
        _files
            .GetOrAdd(type.Assembly, ReadFile)
            .GetValueOrDefault(
                $"{prefix}:{(type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName!.Replace('+', '.')}{suffix}"
            );

    private Dictionary<string, string?> ReadFile(Assembly assembly)
    {
        var name = assembly.GetName().Name + ".xml";
        try
        {
            return _filePaths.FirstOrDefault(path => Path.GetFileName(path) == name && File.Exists(path)) is { } found
                ? XDocument
                    .Load(found, LoadOptions.PreserveWhitespace)
                    .Descendants("member")
                    .DistinctBy(NameOf)
                    .ToDictionary(NameOf, TextOf)
                : [];
        }
        catch (XmlException)
        {
            return [];
        }

        static string NameOf(XElement member) => (string?)member.Attribute("name") ?? "";
    }
}
