using System.Reflection;
using System.Text.RegularExpressions;
using StoryGen.Infrastructure;
using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Code;

namespace StoryGen.Workbench.Scaffolding;

/// <summary>
/// Writes a story file for each component that has none, in folders named after its namespace. It never replaces a
/// file.
/// </summary>
internal sealed partial class Scaffold(Project project, Coverage coverage, TextWriter output)
{
    private static readonly Type[] TypeArguments = [typeof(string), typeof(int), typeof(object), typeof(DayOfWeek)];

    private readonly HashSet<string> _ids = [.. project.Workspace.Entries.Select(entry => IdOf(entry.Title))];

    /// <summary>
    /// The one namespace of all files. A new one, such as <c>Shop.Stories.Radzen</c>, would hide its namesake from the
    /// project's other code.
    /// </summary>
    private string[] Root =>
        field ??= [
            .. project
                .Name.Split('.', StringSplitOptions.RemoveEmptyEntries)
                .Select(part => NotInName().Replace(part, "_")),
        ];

    /// <summary>The types and namespaces in it.</summary>
    private HashSet<string> Names =>
        field ??= [
            .. project
                .Assembly.GetTypes()
                .Select(type => type.FullName!.Split('.', '+'))
                .Where(parts => parts.Length > Root.Length && parts.Take(Root.Length).SequenceEqual(Root))
                .Select(parts => parts[Root.Length]),
        ];

    public void List()
    {
        output.WriteLine(coverage.Summary);
        foreach (var component in coverage.Missing)
        {
            output.WriteLine(
                $"  {component.Namespace}.{StoryWorkspace.FormatType(component)}  {string.Join(", ", Coverage.RoutesOf(component))}".TrimEnd()
            );
        }
    }

    public void Write()
    {
        output.WriteLine(coverage.Summary);
        var app =
            project.Assembly.GetCustomAttribute<StoryProjectAttribute>()!.CreatePreview()?.App is null ? AppKind.None
            : coverage.Projects.Any(assembly =>
                assembly.GetReferencedAssemblies().Any(reference => reference.Name == "Microsoft.AspNetCore")
            )
                ? AppKind.Server
            : AppKind.Standalone;
        foreach (var component in coverage.Missing)
        {
            output.WriteLine(
                "  "
                    + (
                        Close(component) is { } closed
                            ? Write(closed, app)
                            : $"Skipped {StoryWorkspace.FormatType(component)}: "
                                + "no simple type fits its type parameters. Write its story by hand."
                    )
            );
        }
    }

    private static string IdOf(string title) => NotInId().Replace(title.ToLowerInvariant(), "-").Trim('-');

    private static IEnumerable<string> Numbered(string name) =>
        Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? name : $"{name}{number}");

    private static Type? Close(Type component) =>
        !component.IsGenericTypeDefinition
            ? component
            : TypeArguments
                .Select(argument =>
                {
                    try
                    {
                        return component.MakeGenericType([.. component.GetGenericArguments().Select(_ => argument)]);
                    }
                    catch (ArgumentException)
                    {
                        return null;
                    }
                })
                .FirstOrDefault(closed => closed is not null);

    [GeneratedRegex(@"[\W_]+")]
    private static partial Regex NotInId();

    [GeneratedRegex(@"\W|^(?=\d)")]
    private static partial Regex NotInName();

    private string Write(Type component, AppKind app)
    {
        string[] folders =
        [
            .. (component.Namespace ?? "")
                .Split('.', StringSplitOptions.RemoveEmptyEntries)
                .SkipWhile((part, index) => part == Root.ElementAtOrDefault(index)),
        ];
        var subject = component.Name.Split('`')[0];
        var title = Numbered(subject)
            .Select(last => string.Join('/', [.. folders, last]))
            .First(free => _ids.Add(IdOf(free)));
        var name = Numbered(subject).Select(start => start + "Stories").First(Names.Add);
        var relative = Path.Join([.. folders, name + ".cs"]);
        var path = Path.Join(project.Workspace.ProjectDirectory, relative);
        if (Path.Exists(path))
        {
            return $"Kept {relative}, which is there already.";
        }

        var draft = new StoryDraft(component, app);
        var text = draft.Write(
            string.Join('.', Root.Select(CSharpNames.Identifier)),
            name,
            CSharpNames.Identifier(Numbered(subject).First(free => !Names.Contains(free))),
            title
        );
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        file.Write(text);
        return $"Wrote {relative}.{(draft.Gaps.Count == 0 ? "" : $" Fill in {string.Join(" and ", draft.Gaps)}.")}";
    }
}
