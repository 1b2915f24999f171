using Microsoft.CodeAnalysis;
using StoryGen.Generators.Emit;

namespace StoryGen.Generators;

/// <summary>What generated code must know about the project around the stories.</summary>
internal sealed record ProjectFacts(string Namespace, bool HasRuntime, bool HasMSTest, bool ChoosesParallelism)
{
    public const string MSTest = "Microsoft.VisualStudio.TestTools.UnitTesting";

    public static ProjectFacts Of(Compilation compilation) =>
        new(
            NamespaceOf(compilation),
            Has(compilation, "StoryGen.Infrastructure.StoryProjectAttribute"),
            Has(compilation, $"{MSTest}.TestMethodAttribute") && Has(compilation, $"{MSTest}.TestContext"),
            compilation
                .Assembly.GetAttributes()
                .Any(attribute =>
                    attribute.AttributeClass is { Name: "ParallelizeAttribute" or "DoNotParallelizeAttribute" } type
                    && type.ContainingNamespace.ToDisplayString() == MSTest
                )
        );

    /// <summary>The project's own, so that nothing clashes when one story project references another.</summary>
    public static string NamespaceOf(Compilation compilation) =>
        $"StoryGen.Generated.{CSharp.UniqueName(compilation.AssemblyName ?? "")}";

    private static bool Has(Compilation compilation, string type) =>
        compilation.GetTypeByMetadataName(type) is not null;
}
