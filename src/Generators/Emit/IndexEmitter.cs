using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Model;
using static StoryGen.Generators.Emit.CodeWriter;
using static StoryGen.Generators.Emit.CSharp;

namespace StoryGen.Generators.Emit;

/// <summary>Emits a class's entries, in a nested class: it sees private stories, and using it runs none of the outer class's initializers.</summary>
internal static class IndexEmitter
{
    private const string Holder = "__StoryGen";

    public static string HolderOf(TypeName type) => $"{type.FullName}.{Holder}.Class";

    public static SourceText Emit(ClassIndex index)
    {
        var code = new CodeWriter();
        foreach (var (key, json) in IndexJson.PartsOf(index))
        {
            code.Line($"[assembly: {Infrastructure}.IndexJson({Literal(key)}, {Literal(json)})]").Line();
        }

        code.Namespace(index.Type.Namespace);
        foreach (var part in index.Type.Path)
        {
            code.Open($"partial {part.Keyword} @{part.Name}");
        }

        code.Line(Hidden).Line(NotCovered).Open($"internal static class {Holder}")
            .Line($"internal static readonly {Infrastructure}.StoryClass Class = Create();")
            .Line()
            .Line("[global::System.Obsolete(\"Only obsolete code may name every obsolete story.\")]")
            .Open($"private static {Infrastructure}.StoryClass Create()");

        var lists = index.TestLists.Select((list, number) => (list, number)).ToDictionary(item => item.list.Member, item => $"list{item.number}");
        foreach (var list in index.TestLists)
        {
            code.Line($"var {lists[list.Member]} = new {Infrastructure}.TestList({Literal(list.Member)}, static () => {index.Type.FullName}.{Escaped(list.Member)}, {list.Count});");
        }

        code.Line($"var entries = new global::StoryGen.StoryEntry[{index.Entries.Count}];").Line("global::System.Func<global::StoryGen.IStory> story;");
        for (var i = 0; i < index.Entries.Count; i++)
        {
            var entry = index.Entries[i];
            if (entry.Parent is null)
            {
                code.Line().Line($"story = static () => {index.Type.FullName}.{Escaped(entry.Export.Member)};");
            }

            code.Open($"entries[{i}] = new()")
                .Line($"Id = {Literal(entry.Id)},")
                .Line($"Title = {Literal(index.Title)},")
                .Line($"Name = {Literal(entry.Name)},")
                .Line($"DisplayName = {Literal(entry.DisplayName)},")
                .Line($"ExportName = {Literal(entry.Export.ExportName)},")
                .Line($"ImportPath = {Literal(entry.ImportPath)},")
                .Line($"Line = {entry.Place.Line},")
                .Line($"Tags = [{string.Join(", ", entry.Tags.Select(Literal))}],")
                .Line($"ParentId = {(entry.Parent is null ? "null" : Literal(entry.Parent.Id))},")
                .Line($"Binding = new({string.Join(", ", BindingOf(entry, lists))}),")
                .Close("};");
        }

        return code.Line().Line($"return new(typeof({index.Type.FullName}), entries, [{string.Join(", ", index.TestLists.Select(list => lists[list.Member]))}]);").Finish();
    }

    private static IEnumerable<string> BindingOf(Entry entry, Dictionary<string, string> lists)
    {
        yield return "story";
        if (entry.Test is { } test)
        {
            yield return $"test: {Literal(test.Path)}";
        }

        if (entry.Test?.Row is { } row)
        {
            yield return $"row: {row.Index}";
        }

        if (entry.Test?.List is { } list)
        {
            yield return $"list: {lists[list]}, element: {entry.Test.Element}";
        }

        if (entry.Mode is { } mode)
        {
            yield return $"mode: {Literal(mode)}";
        }
    }
}
