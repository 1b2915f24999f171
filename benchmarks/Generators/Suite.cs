using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.TypedArgs;

namespace StoryGen.Generators.Benchmarks;

/// <summary>
/// A story project with ten stories to a file, each with one test, and a library with a component for each file.
/// </summary>
internal sealed class Suite
{
    private const int StoriesPerFile = 10;

    private const string Part = """
        <section class="card">
            <h2>@Title</h2>
            @foreach (var item in Items)
            {
                <button @onclick="() => Picked.InvokeAsync(item)">@item</button>
            }
        </section>

        @code {
            [Parameter] public string Title { get; set; }
            [Parameter] public string[] Items { get; set; }
            [Parameter] public EventCallback<string> Picked { get; set; }
        }
        """;

    private readonly int _files;
    private readonly bool _inRazor;
    private readonly int _otherRazorFiles;
    private readonly List<MetadataReference> _references;

    public Suite(int stories, bool inRazor, int otherRazorFiles)
    {
        (_files, _inRazor, _otherRazorFiles) = (stories / StoriesPerFile, inRazor, otherRazorFiles);
        _references =
        [
            .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
                .Split(Path.PathSeparator)
                .Select(path => MetadataReference.CreateFromFile(path)),
        ];
        using var image = new MemoryStream();
        if (
            Compile("Components", Enumerable.Range(0, _files).Select(n => CSharpSyntaxTree.ParseText(Component(n))))
                .Emit(image) is
            { Success: false } failure
        )
        {
            throw new InvalidOperationException(string.Join("\n", failure.Diagnostics));
        }

        _references.Add(MetadataReference.CreateFromImage(image.ToArray()));
    }

    public int Stories => _files * StoriesPerFile;

    /// <summary>New texts and trees each time, so that nothing read from the last ones can be reused.</summary>
    public OpenProject Open()
    {
        var trees = Enumerable
            .Range(0, _inRazor ? 0 : _files)
            .Select(n => CSharpSyntaxTree.ParseText(InCSharp(n), path: $"Area{n % 10}/Button{n}Stories.cs"));
        RazorText[] razor =
        [
            .. Enumerable
                .Range(0, _inRazor ? _files : 0)
                .Select(n => new RazorText($"Area{n % 10}/Button{n}Stories.razor", SourceText.From(InRazor(n)))),
            .. Enumerable
                .Range(0, _otherRazorFiles)
                .Select(n => new RazorText($"Parts/Part{n}.razor", SourceText.From(Part))),
        ];
        var driver = CSharpGeneratorDriver.Create(
            [new StoryGenerator().AsSourceGenerator(), new ArgsGenerator().AsSourceGenerator()],
            razor,
            optionsProvider: new RazorOptions()
        );
        return new(driver, Compile("Stories", trees), _inRazor ? razor[OpenProject.EditedFile] : null);
    }

    private static string Component(int n) =>
        $$"""
            using Microsoft.AspNetCore.Components;

            public class Button{{n}} : ComponentBase
            {
                [Parameter] public string Label { get; set; }
                [Parameter] public bool Disabled { get; set; }
                [Parameter] public EventCallback OnClick { get; set; }
                [Parameter] public RenderFragment ChildContent { get; set; }
            }
            """;

    private static string InCSharp(int n) =>
        $$"""
            using StoryGen;
            using static StoryGen.StoryHelpers;

            namespace App.Stories;

            [Stories]
            public partial class Button{{n}}Stories
            {
            {{Members(n)}}
            }
            """;

    private static string InRazor(int n) =>
        $$"""
            @using StoryGen
            @using static StoryGen.StoryHelpers
            @attribute [Stories]

            @code {
            {{Members(n).Replace(
                "Label = \"Save\"",
                "ChildContent = @<b class=\"label\">Save</b>",
                StringComparison.Ordinal
            )}}
            }
            """;

    private static string Members(int n) =>
        $$"""
                static Meta<Button{{n}}> Meta => new() { Args = { OnClick = Fn() }, Tags = ["forms"] };
                {{string.Concat(Enumerable.Range(0, StoriesPerFile).Select(story => Story(n, story)))}}
            """;

    private static string Story(int n, int story) =>
        $$"""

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
