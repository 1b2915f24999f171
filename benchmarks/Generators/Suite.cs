using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StoryGen.Generators.Benchmarks;

/// <summary>A story project with ten stories to a file, each with one test, and a library with a component for each file.</summary>
internal sealed class Suite
{
    private const int StoriesPerFile = 10;

    private readonly int _files;
    private readonly List<MetadataReference> _references;

    public Suite(int stories)
    {
        _files = stories / StoriesPerFile;
        _references = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];
        using var image = new MemoryStream();
        if (Compile("Components", Enumerable.Range(0, _files).Select(n => CSharpSyntaxTree.ParseText(Component(n)))).Emit(image) is { Success: false } failure)
        {
            throw new InvalidOperationException(string.Join("\n", failure.Diagnostics));
        }

        _references.Add(MetadataReference.CreateFromImage(image.ToArray()));
    }

    /// <summary>New trees each time, so that nothing read from the last ones can be reused.</summary>
    public Compilation Parse() => Compile("Stories", Enumerable.Range(0, _files).Select(n => CSharpSyntaxTree.ParseText(Stories(n), path: $"Area{n % 10}/Button{n}Stories.cs")));

    private static string Component(int n) => $$"""
        using Microsoft.AspNetCore.Components;

        public class Button{{n}} : ComponentBase
        {
            [Parameter] public string Label { get; set; }
            [Parameter] public bool Disabled { get; set; }
            [Parameter] public EventCallback OnClick { get; set; }
            [Parameter] public RenderFragment ChildContent { get; set; }
        }
        """;

    private static string Stories(int n) => $$"""
        using StoryGen;
        using static StoryGen.StoryHelpers;

        namespace App.Stories;

        [Stories]
        public partial class Button{{n}}Stories
        {
            static Meta<Button{{n}}> Meta => new() { Args = { OnClick = Fn() }, Tags = ["forms"] };
            {{string.Concat(Enumerable.Range(0, StoriesPerFile).Select(story => Story(n, story)))}}
        }
        """;

    private static string Story(int n, int story) => $$"""

            public static Story<Button{{n}}> State{{story}} => Meta.Story(new() { Args = { Label = "Save" } })
                .Test("calls OnClick", async t =>
                {
                    await t.Canvas.GetByText("Save").ClickAsync();
                    await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
                });

        """;

    private CSharpCompilation Compile(string name, IEnumerable<SyntaxTree> trees) =>
        CSharpCompilation.Create(name, trees, _references, new(OutputKind.DynamicallyLinkedLibrary));
}
