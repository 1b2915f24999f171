using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.Scaffolding;

/// <summary>
/// The public components of the referenced projects, and which of them are no story's component. No story's code runs
/// for this.
/// </summary>
internal sealed partial class Coverage(Project project)
{
    private const string ProjectKey = "StoryGen.Project.";
    private const BindingFlags Members =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.DeclaredOnly;

    public IReadOnlyList<Assembly> Projects =>
        field ??= [
            .. project
                .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                .Where(data => data.Key.StartsWith(ProjectKey, StringComparison.Ordinal))
                .Select(data => data.Key[ProjectKey.Length..])
                .Where(name =>
                    name != "StoryGen.Workbench" && File.Exists(Path.Join(AppContext.BaseDirectory, name + ".dll"))
                )
                .Distinct()
                .Select(Assembly.Load),
        ];

    public IReadOnlyList<Type> All =>
        field ??= [
            .. Projects.SelectMany(TypesOf).Where(IsComponent).OrderBy(type => type.FullName, StringComparer.Ordinal),
        ];

    public IReadOnlyList<Type> Missing =>
        field ??= [
            .. All.Except(
                TypesOf(project.Assembly).Where(type => type.IsDefined(typeof(StoriesAttribute))).SelectMany(SubjectsOf)
            ),
        ];

    public string Summary =>
        Projects.Count == 0 ? $"{project.Name} references no project with components. Add a ProjectReference to one."
        : Missing.Count == 0 ? $"Each of the {All.Count} components of the referenced projects has a story."
        : $"{Missing.Count} of the {All.Count} components of the referenced projects "
            + $"{(Missing.Count == 1 ? "has" : "have")} no story.";

    public static IEnumerable<string> RoutesOf(Type component) =>
        component.GetCustomAttributes<RouteAttribute>(inherit: false).Select(route => route.Template);

    private static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }

    private static IEnumerable<Type> SubjectsOf(Type stories) =>
        stories
            .GetProperties(Members)
            .Select(property => property.PropertyType)
            .Concat(stories.GetFields(Members).Select(member => member.FieldType))
            .Where(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Story<>))
            .Select(story =>
                story.GenericTypeArguments[0] is { IsGenericType: true } generic
                    ? generic.GetGenericTypeDefinition()
                    : story.GenericTypeArguments[0]
            );

    private static bool IsComponent(Type type)
    {
        try
        {
            return type is { IsVisible: true, IsAbstract: false, Name: not "_Imports" }
                && type.IsAssignableTo(typeof(IComponent))
                && !type.IsDefined(typeof(StoriesAttribute))
                && !type.IsDefined(typeof(ObsoleteAttribute))
                && !IsFrame(type);
        }
        catch (Exception error) when (error is IOException or TypeLoadException)
        {
            // It has an attribute of a package that its project keeps private, so no story could show it.
            return false;
        }
    }

    // An app's document and its router show nothing of their own, and every page in the app renders them.
    private static bool IsFrame(Type type) =>
        SourceFiles.RazorFileOf(type) is { } path && TextFiles.ReadLines(path).Any(Frame().IsMatch);

    [GeneratedRegex(@"^\s*<(html|Router)\b")]
    private static partial Regex Frame();
}
