using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Model;
using static StoryGen.Generators.Emit.CodeWriter;
using static StoryGen.Generators.Emit.CSharp;

namespace StoryGen.Generators.Emit;

/// <summary>
/// Emits a class's entries, in a nested class: it sees private stories, and using it runs none of the outer class's
/// initializers.
/// </summary>
internal static class IndexEmitter
{
    private const string Holder = "__StoryGen";
    private const string Components = "global::Microsoft.AspNetCore.Components";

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

        code.Line(Hidden)
            .Line(NotCovered)
            .Open($"internal static class {Holder}")
            .Line($"internal static readonly {Infrastructure}.StoryClass Class = Create();")
            .Line()
            .Line("[global::System.Obsolete(\"Only obsolete code may name every obsolete story.\")]")
            .Open($"private static {Infrastructure}.StoryClass Create()");

        var lists = index
            .TestLists.Select((list, number) => (list, number))
            .ToDictionary(item => item.list.Member, item => $"list{item.number}");
        foreach (var list in index.TestLists)
        {
            code.Line(
                $"var {lists[list.Member]} = new {Infrastructure}.TestList({Literal(list.Member)}, "
                    + $"{Reading(index, list.Member)}, {list.Count});"
            );
        }

        code.Line($"var entries = new global::StoryGen.StoryEntry[{index.Entries.Count}];")
            .Line($"global::System.Func<{(index.Instance is null ? "" : "object?, ")}global::StoryGen.IStory> story;");
        if (index.Instance is { } instance)
        {
            code.Line(
                "global::System.Func<object> owner = static () => new "
                    + $"{(instance.IsComponent ? "Parent" : index.Type.FullName)}();"
            );
        }

        for (var i = 0; i < index.Entries.Count; i++)
        {
            var entry = index.Entries[i];
            if (entry.Parent is null)
            {
                code.Line().Line($"story = {Reading(index, entry.Export.Member)};");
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
                .Line(
                    "Binding = "
                        + $"{(index.Instance is null ? "new(" : $"{Infrastructure}.StoryBinding.OnInstance(owner, ")}{string.Join(", ", BindingOf(entry, lists))}),"
                )
                .Close("};");
        }

        code.Line()
            .Line(
                $"return new(typeof({index.Type.FullName}), entries, "
                    + $"[{string.Join(", ", index.TestLists.Select(list => lists[list.Member]))}]);"
            )
            .Close();
        if (index.Instance is { IsComponent: true })
        {
            EmitParent(code, index.Type);
        }

        return code.Finish();
    }

    private static string Reading(ClassIndex index, string member) =>
        index.Instance is null ? $"static () => {index.Type.FullName}.{Escaped(member)}"
        : index.Instance.Members.Contains(member)
            ? $"static instance => (({index.Type.FullName})instance!).{Escaped(member)}"
        : $"static _ => {index.Type.FullName}.{Escaped(member)}";

    // ShouldRender is the one place where a component hears of each StateHasChanged before anything is queued.
    private static void EmitParent(CodeWriter code, TypeName type) =>
        code.Line()
            .Line("[global::System.Obsolete(\"Only obsolete code may derive from an obsolete class.\")]")
            .Open($"private sealed class Parent : {type.FullName}, {Infrastructure}.IStoryParent")
            .Line($"private {Components}.RenderFragment? _content;")
            .Line("private global::System.Action? _render;")
            .Line()
            .Line("[global::System.Diagnostics.CodeAnalysis.SetsRequiredMembers]")
            .Line("public Parent() { }")
            .Line()
            .Line(
                $"void {Infrastructure}.IStoryParent.Connect({Components}.RenderFragment content, "
                    + "global::System.Action render) => (_content, _render) = (content, render);"
            )
            .Line()
            .Line(
                $"protected override void BuildRenderTree({Components}.Rendering.RenderTreeBuilder builder) => "
                    + "builder.AddContent(0, _content);"
            )
            .Line()
            .Open("protected override bool ShouldRender()")
            .Line("if (base.ShouldRender()) _render?.Invoke();")
            .Line("return false;");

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
