using System.IO.Compression;
using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Tests.Razor;

public sealed class RazorReaderTests
{
    private const string Code = "@code { int A => 1; }";

    private static readonly TestProject Empty = new()
    {
        Properties = new TestProject().Properties.SetItem("RootNamespace", "My-App.Web"),
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 4)];

    [Fact]
    public void It_agrees_with_Razor_on_every_file_of_the_repository()
    {
        var files = Directory
            .EnumerateFiles(Repository.Root, "*.razor", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(folder => folder is "bin" or "obj" or "artifacts"))
            .ToList();

        var compared = Conformance.Check(
            files.Aggregate(Empty, (project, path) => project.With(path, Repository.Read(path)))
        );

        Assert.Equal(files.Count(IsComponent), compared);
    }

    [Fact]
    public void It_agrees_with_Razor_on_every_file_of_the_SDKs_templates()
    {
        var project = Empty;
        foreach (var (number, package) in Sdk.TemplatePackages.Index())
        {
            using var archive = ZipFile.OpenRead(package);
            foreach (
                var entry in archive.Entries.Where(entry => entry.Name.EndsWith(".razor", StringComparison.Ordinal))
            )
            {
                using var reader = new StreamReader(entry.Open());
                project = project.With($"{number}/{entry.FullName}", reader.ReadToEnd());
            }
        }

        // A few hold each of their template's alternatives, which is no valid Razor.
        Assert.InRange(
            Conformance.Check(project),
            Math.Max(50, project.Files.Count(file => IsComponent(file.Path)) - 10),
            int.MaxValue
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_agrees_with_Razor_on_awkward_files(int seed)
    {
        var samples = new RazorSamples(new(seed));

        var compared = Conformance.Check(
            Enumerable.Range(0, 100).Aggregate(Empty, (project, n) => project.With($"File{n}.razor", samples.File()))
        );

        Assert.InRange(compared, 60, 100);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Half_typed_files_are_read_to_their_end(int seed)
    {
        var random = new Random(seed);
        var samples = new RazorSamples(random);
        var project = Enumerable
            .Range(0, 500)
            .Aggregate(Empty, (all, n) => all.With($"File{n}.razor", Damage(Damage(samples.File()))));

        Assert.Equal(
            500,
            Conformance
                .Outlines(project)
                .Count(tree => tree.ToString().Contains("partial class @File", StringComparison.Ordinal))
        );

        string Damage(string text) =>
            (random.Next(3), random.Next(text.Length + 1)) switch
            {
                (0, var at) => text[..at],
                (1, var at) => text.Remove(at, Math.Min(random.Next(8), text.Length - at)),
                var (_, at) => text.Insert(at, "@<>{}()[]\"'/*:$#"[random.Next(16)].ToString()),
            };
    }

    [Theory]
    [InlineData("@(")]
    [InlineData("@{<p>")]
    [InlineData("@if (a) {<p a=\"")]
    public void Endless_nesting_does_not_exhaust_the_stack(string opening) =>
        Assert.Single(
            Conformance.Outlines(Empty.With("Deep.razor", string.Concat(Enumerable.Repeat(opening, 50_000))))
        );

    [Fact]
    public void Classes_are_named_and_given_their_imports_as_Razor_does()
    {
        (string Path, string Text)[] files =
        [
            ("_Imports.razor", "@using Outer\n@inherits OuterBase\n@attribute [Everywhere]"),
            ("Plain.razor", Code),
            ("1st folder/a.b/My-Name.Part.razor", Code),
            ("Größe/Ünï.razor", Code),
            ("Area/_Imports.razor", "@namespace Other.Root\n@using Inner;\n@implements IInner"),
            ("Area/Near.razor", $"@inherits Own<int> \n{Code}"),
            ("Area/Deep/Er/Far.razor", Code),
            ("Area/Deep/Own.razor", $"@namespace Mine\n{Code}"),
            ("AreaTwo/Apart.razor", Code),
            ("Generic.razor", $"@typeparam TKey where TKey : notnull, IA<TKey>\n@typeparam TValue\n{Code}"),
            ("Commented.razor", $"@* @namespace No *@\n@using Yes @* why *@\n<p>me@inherits No</p>\n{Code}"),
        ];

        Assert.Equal(
            9,
            Conformance.Check(files.Aggregate(Empty, (project, file) => project.With(file.Path, file.Text)))
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_and_any_encoding_are_read(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. encoding.GetPreamble(),
            .. encoding.GetBytes(
                "@attribute [Stories(\"Größe\")]\r\n@code {\r\nstatic Meta<Button> Meta => new();\r\npublic static "
                    + "Story<Button> One => Meta.Story();\r\n}"
            ),
        ];
        var project = new TestProject();

        var entry = Assert.Single(
            (
                project with
                {
                    Files = project.Files.Add(
                        ($"{TestProject.Folder}Saved.razor", SourceText.From(bytes, bytes.Length))
                    ),
                }
            )
                .Generate()
                .Entries
        );

        Assert.Equal(("Größe", "./Saved.razor", 4), (entry.Title, entry.ImportPath, entry.Line));
    }

    private static bool IsComponent(string path) =>
        path.EndsWith(".razor", StringComparison.Ordinal) && !path.EndsWith("_Imports.razor", StringComparison.Ordinal);
}
