namespace StoryGen.Affected;

/// <summary>The types of a story project and of the projects that it references.</summary>
internal sealed class CodeGraph
{
    // These find stories by reflection, which says nothing of what a story uses. They are projects only in StoryGen's
    // own repository.
    private static readonly string[] Ours =
    [
        "StoryGen",
        "StoryGen.Core",
        "StoryGen.App",
        "StoryGen.Databases",
        "StoryGen.Affected",
        "StoryGen.Report",
        "StoryGen.Testing",
        "StoryGen.Tooling",
        "StoryGen.MSTest",
        "StoryGen.Accessibility",
        "StoryGen.Visual",
        "StoryGen.Workbench",
    ];

    public CodeGraph(string storyAssembly)
    {
        List<CompiledProject> projects = [];
        try
        {
            projects.AddRange(
                AssembliesOf(storyAssembly)
                    .Select(file => new CompiledProject(
                        file,
                        isStoryProject: Path.GetFileName(file) == Path.GetFileName(storyAssembly)
                    ))
            );
            Types = [.. projects.SelectMany(project => project.Types)];
            var byName = Types.ToLookup(type => type.FullName);
            projects.ForEach(project => new TypeReader(project, new(project, byName)).ReadAll());
        }
        finally
        {
            projects.ForEach(project => project.Dispose());
        }

        Projects = projects;
        CodeType[] pages = [.. Types.Where(type => type.Is(TypeRoles.Page))];
        foreach (var type in Types)
        {
            type.Uses.UnionWith(type.Nested);
            type.RoutesTo.UnionWith(type.Is(TypeRoles.Router) ? pages : []);
            if (!IsShown(type))
            {
                // Whoever asks a container for the base may get this one, however it was registered.
                type.Bases.ForEach(parent => parent.Uses.Add(type));
            }
        }
    }

    public IReadOnlyList<CompiledProject> Projects { get; }

    public IReadOnlyList<CodeType> Types { get; }

    private static bool IsShown(CodeType type) =>
        type.Is(TypeRoles.Component | TypeRoles.Stories)
        || type.Bases.Any(parent => parent != type && parent.Is(TypeRoles.Component));

    /// <summary>
    /// The list of dependencies also has the projects that no code names, such as an app that is given by its name.
    /// </summary>
    private static List<string> AssembliesOf(string storyAssembly)
    {
        using var dependencies = JsonDocument.Parse(
            File.ReadAllText(Path.ChangeExtension(storyAssembly, ".deps.json"))
        );
        var libraries = dependencies.RootElement.GetProperty("libraries");
        return
        [
            .. dependencies
                .RootElement.GetProperty("targets")
                .EnumerateObject()
                .SelectMany(target => target.Value.EnumerateObject())
                .Where(library => libraries.GetProperty(library.Name).GetProperty("type").GetString() == "project")
                .SelectMany(library =>
                    library.Value.TryGetProperty("runtime", out var files)
                        ? files.EnumerateObject().Select(file => Path.GetFileName(file.Name))
                        : []
                )
                .Where(file => !Ours.Contains(Path.GetFileNameWithoutExtension(file)))
                .Append(Path.GetFileName(storyAssembly))
                .Distinct()
                .Select(file => Path.Join(Path.GetDirectoryName(storyAssembly), file)),
        ];
    }
}
