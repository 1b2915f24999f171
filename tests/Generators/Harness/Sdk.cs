using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Tests.Harness;

/// <summary>The SDK that built these tests.</summary>
internal static class Sdk
{
    private static readonly Lazy<Type> Razor = new(() =>
        Assembly
            .LoadFrom(
                Path.Join(
                    PathOf("SdksPath"),
                    "Microsoft.NET.Sdk.Razor",
                    "source-generators",
                    "Microsoft.CodeAnalysis.Razor.Compiler.dll"
                )
            )
            .GetType("Microsoft.NET.Sdk.Razor.SourceGenerators.RazorSourceGenerator", throwOnError: true)!
    );

    public static IEnumerable<string> TemplatePackages =>
        Directory.EnumerateFiles(
            Path.Join(PathOf("DotnetRoot"), "templates"),
            "*.web.*.nupkg",
            SearchOption.AllDirectories
        );

    public static IIncrementalGenerator RazorGenerator() =>
        (IIncrementalGenerator)Activator.CreateInstance(Razor.Value)!;

    private static string PathOf(string key) =>
        typeof(Sdk).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == key).Value!;
}

internal sealed class RazorText(string path, SourceText text) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}
