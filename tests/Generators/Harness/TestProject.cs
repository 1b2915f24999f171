using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.TypedArgs;

namespace StoryGen.Generators.Tests.Harness;

/// <summary>A story project in memory. Its components are those of docs/diagnostics.md, in a library.</summary>
internal sealed record TestProject
{
    public const string Folder = "/project/";

    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Microsoft.AspNetCore.Components;
        global using StoryGen;
        global using static StoryGen.StoryHelpers;
        global using AriaRole = Microsoft.Playwright.AriaRole;
        """;

    /// <summary>A test's body that breaks no rule.</summary>
    public const string Body = "t => t.Expect(t.Canvas).ToBeVisibleAsync()";

    private static readonly ImmutableArray<MetadataReference> Framework =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileNameWithoutExtension(path) is var name
                && (
                    name
                        is "StoryGen"
                            or "StoryGen.Core"
                            or "StoryGen.Testing"
                            or "StoryGen.MSTest"
                            or "MudBlazor"
                            or "netstandard"
                            or "Microsoft.Playwright"
                            or "RichardSzalay.MockHttp"
                            or "Microsoft.JSInterop"
                    || new[]
                    {
                        "System.",
                        "MSTest.",
                        "Microsoft.Bcl.",
                        "Microsoft.AspNetCore.Components",
                        "Microsoft.Extensions.",
                    }.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
                )
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly MetadataReference Components = new TestProject
    {
        Name = "Components",
        References = Framework,
    }
        .With("Components.cs", Repository.CodeBlocks(Repository.Read("docs/diagnostics.md"))[0])
        .Compile()
        .AsLibrary();

    public string Name { get; init; } = "Stories";

    public ImmutableList<(string Path, SourceText Text)> Files { get; init; } = [(Folder + "Usings.cs", Text(Usings))];

    public ImmutableArray<MetadataReference> References { get; init; } = Framework.Add(Components);

    public ImmutableDictionary<string, string> Properties { get; init; } =
        ImmutableDictionary<string, string>
            .Empty.Add("ProjectDir", Folder)
            .Add("RootNamespace", "")
            .Add("RazorLangVersion", "10.0");

    /// <summary>With the feature that the SDK sets, without which Razor cannot read a raw string.</summary>
    public CSharpParseOptions ParseOptions { get; init; } =
        new CSharpParseOptions(LanguageVersion.CSharp14).WithFeatures([new("use-roslyn-tokenizer", "true")]);

    public static CSharpCompilationOptions Options =>
        new(
            OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 10
        );

    public static TestProject Of(string file) => new TestProject().With("ButtonStories.cs", file);

    public static TestProject OfMembers(string members) => Of(Class(members));

    public static string Class(string members) =>
        $$"""
            [Stories]
            public partial class ButtonStories
            {
                static Meta<Button> Meta => new();
                {{members.Replace("\n", "\n    ", StringComparison.Ordinal)}}
            }
            """;

    public static SourceText Text(string text) =>
        SourceText.From(text.Replace("$body", Body, StringComparison.Ordinal), Encoding.UTF8);

    /// <summary>
    /// Adds a file, in which <c>$body</c> stands for <see cref="Body"/>. A <c>.razor</c> file goes to the SDK's own
    /// Razor compiler too.
    /// </summary>
    public TestProject With(string path, string text) =>
        this with
        {
            Files = Files.Add((path.StartsWith('/') ? path : Folder + path, Text(text))),
        };

    public TestProject With(MetadataReference reference) => this with { References = References.Add(reference) };

    public CSharpCompilation Compile() =>
        CSharpCompilation.Create(Name, Files.Where(file => !IsRazor(file.Path)).Select(Parse), References, Options);

    public ImmutableArray<AdditionalText> RazorFiles() =>
        [.. Files.Where(file => IsRazor(file.Path)).Select(file => new RazorText(file.Path, file.Text))];

    public GeneratorDriver Driver(params IIncrementalGenerator[] generators) =>
        CSharpGeneratorDriver.Create(
            (generators is [] ? [new StoryGenerator(), new ArgsGenerator()] : generators).Select(generator =>
                generator.AsSourceGenerator()
            ),
            RazorFiles(),
            ParseOptions,
            optionsProvider: new BuildProperties(Properties),
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );

    public Generated Generate()
    {
        var driver = Driver().RunGeneratorsAndUpdateCompilation(Compile(), out var output, out var diagnostics);
        Assert.All(driver.GetRunResult().Results, result =>
            Assert.True(result.Exception is null, result.Exception?.ToString())
        );
        Assert.Empty(diagnostics);
        return new(driver, output.AddSyntaxTrees(RazorOutput()), new([], new BuildProperties(Properties)));
    }

    public ImmutableArray<SyntaxTree> RazorOutput() =>
        RazorFiles().IsEmpty ? [] : Driver(Sdk.RazorGenerator()).RunGenerators(Compile()).GetRunResult().GeneratedTrees;

    private static bool IsRazor(string path) => path.EndsWith(".razor", StringComparison.Ordinal);

    private SyntaxTree Parse((string Path, SourceText Text) file) =>
        CSharpSyntaxTree.ParseText(file.Text, ParseOptions, file.Path);

    private sealed class BuildProperties(ImmutableDictionary<string, string> properties) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } =
            new Values(properties.ToDictionary(pair => $"build_property.{pair.Key}", pair => pair.Value));

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Values([]);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new Values(
                new()
                {
                    ["build_metadata.AdditionalFiles.TargetPath"] = Convert.ToBase64String(
                        Encoding.UTF8.GetBytes(textFile.Path[Folder.Length..])
                    ),
                }
            );

        private sealed class Values(Dictionary<string, string> values) : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
                values.TryGetValue(key, out value);
        }
    }
}
