using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StoryGen.Infrastructure;

namespace StoryGen.Generators.Tests.Harness;

/// <summary>A project after the generators have run.</summary>
internal sealed record Generated(GeneratorDriver Driver, Compilation Compilation, AnalyzerOptions Options)
{
    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
    [.. Plugins.Of<DiagnosticAnalyzer>("StoryGen.Analyzers")];

    public string Code => string.Join("\n", Driver.GetRunResult().GeneratedTrees);

    /// <summary>The compiler's errors and warnings.</summary>
    public IEnumerable<Diagnostic> Complaints =>
        Compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    public IEnumerable<Diagnostic> ComplaintsInGeneratedCode =>
        Driver
            .GetRunResult()
            .GeneratedTrees.SelectMany(tree => Compilation.GetSemanticModel(tree).GetDiagnostics())
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    /// <summary>
    /// The entries of index.json. Unlike <see cref="Load"/>, this works for code that does not compile.
    /// </summary>
    public string Json =>
        $"{{{string.Join(",\n", Compilation.Assembly.GetAttributes()
        .Where(attribute => attribute.AttributeClass!.Name == nameof(IndexJsonAttribute))
        .OrderBy(attribute => (string?)attribute.ConstructorArguments[0].Value, StringComparer.Ordinal)
        .Select(attribute => attribute.ConstructorArguments[1].Value))}}}";

    public IReadOnlyList<StoryEntry> Entries => StoryIndex.Of(Load());

    public IEnumerable<string> Ids => Entries.Select(entry => entry.Id);

    /// <summary>Compiles, which must give no warning, and loads.</summary>
    public Assembly Load()
    {
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        context.Resolving += (_, name) => context.LoadFromStream(new MemoryStream(Libraries.Images[name.Name!]));
        return context.LoadFromStream(new MemoryStream(Compilation.Image()));
    }

    public async Task<List<Diagnostic>> AnalyzeAsync()
    {
        var failures = new ConcurrentBag<Exception>();
        var options = new CompilationWithAnalyzersOptions(
            Options,
            (error, _, _) => failures.Add(error),
            concurrentAnalysis: false,
            logAnalyzerExecutionTime: false
        );
        var diagnostics = await Compilation.WithAnalyzers(Analyzers, options).GetAnalyzerDiagnosticsAsync();
        Assert.True(failures.IsEmpty, string.Join("\n", failures));
        return
        [
            .. diagnostics
                .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan)
                .ThenBy(diagnostic => diagnostic.Id),
        ];
    }
}

internal static class Libraries
{
    public static ConcurrentDictionary<string, byte[]> Images { get; } = [];

    public static MetadataReference AsLibrary(this Compilation compilation) =>
        MetadataReference.CreateFromImage(Images[compilation.AssemblyName!] = compilation.Image());

    public static byte[] Image(this Compilation compilation)
    {
        using var image = new MemoryStream();
        var complaints = compilation
            .Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .ToList();
        Assert.True(complaints.Count == 0, string.Join("\n", complaints.Take(10)));
        return image.ToArray();
    }
}

internal static class Plugins
{
    /// <summary>Finds them as the compiler and editors do: by their attribute.</summary>
    public static IEnumerable<T> Of<T>(string assembly) =>
        Assembly
            .Load(assembly)
            .GetTypes()
            .Where(type =>
                type.IsSubclassOf(typeof(T))
                && type.CustomAttributes.Any(attribute =>
                    attribute.AttributeType.Namespace!.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal)
                )
            )
            .Select(type => (T)Activator.CreateInstance(type)!);
}
