using System.Reflection;
using System.Text.RegularExpressions;
using StoryGen.Tooling;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Code;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.Snippets;

/// <summary>Writes C# to be pasted into a story's own file.</summary>
internal sealed partial class StoryFile(string path, StoryEntry entry, StoryDescription story, Declaration? declaration)
{
    private const BindingFlags AnyMember =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    public CSharpValues Values =>
        field ??= new(
            TextFiles
                .ReadLines(path)
                .Select(line => Using().Match(line))
                .Where(line => line.Success)
                .Select(line => line.Groups["name"].Value)
                .Append(story.StoriesType.Namespace)
        );

    /// <summary>A story with these args and globals. Null if they are the story's own.</summary>
    /// <param name="args">As they are now.</param>
    /// <param name="setup">The story, with the globals of its address.</param>
    /// <param name="wasSet">
    /// Whether a control has set an arg. One that is neither set nor bound differs only by chance, as a new <c>Guid</c>
    /// does.
    /// </param>
    public string? NewStory(IReadOnlyDictionary<string, object?> args, StorySetup setup, Func<string, bool> wasSet)
    {
        var changed = setup
            .Args.Where(arg =>
                args.ContainsKey(arg.Name) && (wasSet(arg.Name) || args.GetValueOrDefault(arg.Name + "Changed") is Spy)
            )
            .Select(arg =>
                (
                    arg.Name,
                    Type: TypeOf(arg.Name),
                    Now: StoryWorkspace.Unwrap(args[arg.Name]),
                    Before: StoryWorkspace.Unwrap(arg.Initial)
                )
            )
            .Select(arg =>
                (
                    arg.Name,
                    arg.Type,
                    Now: Values.Of(arg.Now, arg.Type ?? typeof(object)),
                    Before: Values.Of(arg.Before, arg.Type ?? typeof(object))
                )
            )
            .Where(arg => arg.Now is not null && arg.Now != arg.Before)
            .Select(arg =>
                $"{(arg.Type is null ? $"[{CSharpNames.Quote(arg.Name)}]" : CSharpNames.Identifier(arg.Name))} = "
                + $"{(arg.Now == "null" ? "null!" : arg.Now)}"
            );
        var globals = setup
            .ChangedGlobals.Select(global =>
                Values.Of(global.Value, typeof(object)) is { } code
                    ? $"[{CSharpNames.Quote(global.Key)}] = {code}"
                    : null
            )
            .OfType<string>();
        string[] options = [.. Option("Args", changed), .. Option("Globals", globals)];
        if (options.Length == 0)
        {
            return null;
        }

        var head = Head().Match(declaration?.Head ?? "");
        var (type, member) = head.Success
            ? (head.Groups["type"].Value, head.Groups["name"].Value)
            : (Values.NameOf(story.ComponentType), entry.ExportName);
        var name = Enumerable
            .Range(2, 1000)
            .Select(number => $"{entry.ExportName}{number}")
            .First(free => story.StoriesType.GetMember(free, AnyMember).Length == 0);
        var isStatic = !head.Success || head.Groups["modifiers"].Value.Contains("static", StringComparison.Ordinal);
        return $"public {(isStatic ? "static " : "")}Story<{type}> {name} => "
            + $"{member}.Extend(new()\n{{\n{string.Concat(options)}}});";

        Type? TypeOf(string arg) =>
            setup.Parameters.FirstOrDefault(parameter => parameter.Property.Name == arg)?.Property.PropertyType;
        static string[] Option(string name, IEnumerable<string> values) =>
            values.ToList() is { Count: > 0 } all ? [$"    {name} = {{ {string.Join(", ", all)} }},\n"] : [];
    }

    [GeneratedRegex(@"^\s*@?using (?<name>[\w.]+);?\s*$")]
    private static partial Regex Using();

    [GeneratedRegex(@"^(?<modifiers>[\w\s]*)\bStory<(?<type>.+?)>\s+(?<name>@?\w+)\s*(=|\{|$)")]
    private static partial Regex Head();
}
