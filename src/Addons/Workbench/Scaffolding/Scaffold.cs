using System.Reflection;
using System.Text.RegularExpressions;
using StoryGen.Infrastructure;
using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Code;

namespace StoryGen.Workbench.Scaffolding;

/// <summary>Writes a story file for each component that has none, in folders named after its namespace. It never replaces a file.</summary>
internal sealed partial class Scaffold(Project project, Coverage coverage, TextWriter output)
{
    private static readonly Type[] TypeArguments = [typeof(string), typeof(int), typeof(object), typeof(DayOfWeek)];

    private readonly HashSet<string> _ids = [.. project.Workspace.Entries.Select(entry => IdOf(entry.Title))];

    public void List()
    {
        output.WriteLine(coverage.Summary);
        foreach (var component in coverage.Missing)
        {
            output.WriteLine($"  {component.Namespace}.{StoryWorkspace.FormatType(component)}  {string.Join(", ", Coverage.RoutesOf(component))}".TrimEnd());
        }
    }

    public void Write()
    {
        output.WriteLine(coverage.Summary);
        var app = project.Assembly.GetCustomAttribute<StoryProjectAttribute>()!.CreatePreview()?.App is null ? AppKind.None
            : coverage.Projects.Any(assembly => assembly.GetReferencedAssemblies().Any(reference => reference.Name == "Microsoft.AspNetCore")) ? AppKind.Server
            : AppKind.Standalone;
        foreach (var component in coverage.Missing)
        {
            output.WriteLine("  " + (Close(component) is { } closed ? Write(closed, app) : $"Skipped {StoryWorkspace.FormatType(component)}: no simple type fits its type parameters. Write its story by hand."));
        }
    }

    private static string IdOf(string title) => NotInId().Replace(title.ToLowerInvariant(), "-").Trim('-');

    private static Type? Close(Type component) => !component.IsGenericTypeDefinition ? component : TypeArguments.Select(argument =>
    {
        try
        {
            return component.MakeGenericType([.. component.GetGenericArguments().Select(_ => argument)]);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }).FirstOrDefault(closed => closed is not null);

    [GeneratedRegex(@"[\W_]+")]
    private static partial Regex NotInId();

    [GeneratedRegex(@"\W|^(?=\d)")]
    private static partial Regex NotInName();

    private string Write(Type component, AppKind app)
    {
        string[] root = [.. project.Name.Split('.', StringSplitOptions.RemoveEmptyEntries).Select(part => NotInName().Replace(part, "_"))];
        string[] folders = [.. (component.Namespace ?? "").Split('.', StringSplitOptions.RemoveEmptyEntries).SkipWhile((part, index) => index < root.Length && part == root[index])];
        var (@namespace, subject) = (string.Join('.', root.Concat(folders).Select(CSharpNames.Identifier)), component.Name.Split('`')[0]);
        var suffix = Enumerable.Range(1, 1000).Select(number => number == 1 ? "" : $"{number}")
            .First(free => project.Assembly.GetType($"{@namespace}.{subject}{free}Stories") is null && _ids.Add(IdOf(string.Join('/', [.. folders, subject + free]))));
        var relative = Path.Join([.. folders, $"{subject}{suffix}Stories.cs"]);
        var path = Path.Join(project.Workspace.ProjectDirectory, relative);
        if (Path.Exists(path))
        {
            return $"Kept {relative}, which is there already.";
        }

        var draft = new StoryDraft(component, app);
        var text = draft.Write(@namespace, $"{subject}{suffix}Stories", string.Join('/', [.. folders, subject + suffix]));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        file.Write(text);
        return $"Wrote {relative}.{(draft.Gaps.Count == 0 ? "" : $" Fill in {string.Join(" and ", draft.Gaps)}.")}";
    }
}
