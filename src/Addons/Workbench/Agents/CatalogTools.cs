using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using ModelContextProtocol;
using ModelContextProtocol.Server;
using StoryGen.Tooling;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Scaffolding;
using StoryGen.Workbench.Snippets;
using StoryGen.Workbench.Sources;
using DescriptionAttribute = System.ComponentModel.DescriptionAttribute;

namespace StoryGen.Workbench.Agents;

/// <summary>What a coding agent can read of the project. The tools' names and arguments are public.</summary>
internal sealed class CatalogTools(Project project, Summaries summaries, Coverage coverage)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private IEnumerable<IGrouping<string, StoryEntry>> Components =>
        project.Workspace.Entries.GroupBy(entry => entry.Title);

    public static string ToJson(object value) => JsonSerializer.Serialize(value, Json);

    [McpServerTool(Name = "list_components", ReadOnly = true, OpenWorld = false)]
    [Description("Lists the Blazor components that have stories, and those of the referenced projects that have none.")]
    public string ListComponents() =>
        ToJson(
            new
            {
                Components = Components
                    .Select(stories => (Stories: stories, Type: Describe(stories.First())?.ComponentType))
                    .Select(found => new
                    {
                        Id = IdOf(found.Stories),
                        Title = found.Stories.Key,
                        Component = found.Type is null ? null : NameOf(found.Type),
                        Summary = found.Type is null ? null : summaries.Of(found.Type),
                    }),
                WithoutStories = coverage.Missing.Select(NameOf),
            }
        );

    [McpServerTool(Name = "list_stories", ReadOnly = true, OpenWorld = false)]
    [Description("Lists stories with their modes and tests, and where each is declared.")]
    public string ListStories(
        [Description("A component's id, title or type name. Leave it out for all.")] string? component = null
    ) =>
        ToJson(
            (component is null ? project.Workspace.Entries : [.. Find(component)]).Select(entry => new
            {
                entry.Id,
                Name = entry.DisplayName,
                entry.ParentId,
                entry.Tags,
                File = entry.ImportPath,
                entry.Line,
            })
        );

    [McpServerTool(Name = "get_component", ReadOnly = true, OpenWorld = false)]
    [Description("Gives a component's summary, its parameters, and for each story the Razor that shows it in a page.")]
    public string GetComponent([Description("A component's id, title or type name.")] string component)
    {
        var bare = TryFind(component) is null
            ? coverage.Missing.FirstOrDefault(type => IsNamed(type, component))
            : null;
        var stories = bare is null
            ? Find(component)
                .Where(entry => entry.ParentId is null)
                .Select(entry => (Entry: entry, Story: Describe(entry)))
                .ToList()
            : [];
        var type = bare
            ?? stories.Select(each => each.Story?.ComponentType).FirstOrDefault(found => found is not null)
            ?? throw new McpException(
                $"The stories of {component} fail when they are declared. Call run_stories for the error."
            );
        var guide = bare is null ? project.Tree.Find(stories[0].Entry.Id.Split("--")[0] + "--docs")?.Guide : null;
        return ToJson(
            new
            {
                Component = NameOf(type),
                Summary = summaries.Of(type),
                Docs = guide is null ? null : string.Join('\n', TextFiles.ReadLines(guide.Path)),
                Routes = Coverage.RoutesOf(type),
                Parameters = ComponentParameter
                    .Of(type)
                    .Select(parameter => new
                    {
                        parameter.Property.Name,
                        Type = StoryWorkspace.FormatType(parameter.Property.PropertyType),
                        Options = Values.Plain(parameter.Property.PropertyType) is { IsEnum: true } choice
                            ? Enum.GetNames(choice)
                            : null,
                        parameter.IsRequired,
                        Default = parameter.DefaultText,
                        Description = summaries.Of(parameter.Property),
                    }),
                Stories = stories
                    .Select(each =>
                        (
                            each.Entry,
                            each.Story,
                            Declaration: Declaration.OfStory(project.PathOf(each.Entry), each.Entry)
                        )
                    )
                    .Select(each => new
                    {
                        each.Entry.Id,
                        each.Entry.Name,
                        Summary = Summaries.Of(each.Declaration),
                        Usage = each.Story is null
                            ? null
                            : Usage.Of(each.Story, each.Story.Args, each.Declaration?.Source),
                    }),
            }
        );
    }

    private static string IdOf(IEnumerable<StoryEntry> stories) => stories.First().Id.Split("--")[0];

    private static string NameOf(Type type) => $"{type.Namespace}.{StoryWorkspace.FormatType(type)}".TrimStart('.');

    private static bool IsNamed(Type? type, string name) =>
        type is not null
        && (NameOf(type) == name || type.Name.Split('`')[0].Equals(name, StringComparison.OrdinalIgnoreCase));

    private IGrouping<string, StoryEntry> Find(string name) =>
        TryFind(name)
        ?? throw new McpException(
            $"No component with stories is called \"{name}\". Call list_components for their ids."
        );

    private IGrouping<string, StoryEntry>? TryFind(string name) =>
        Components.FirstOrDefault(stories =>
            IdOf(stories) == name || stories.Key.Equals(name, StringComparison.OrdinalIgnoreCase)
        ) ?? Components.FirstOrDefault(stories => IsNamed(Describe(stories.First())?.ComponentType, name));

    private StoryDescription? Describe(StoryEntry entry)
    {
        try
        {
            return project.Workspace.Describe(entry);
        }
        catch (Exception)
        {
            // Its run reports that.
            return null;
        }
    }
}
