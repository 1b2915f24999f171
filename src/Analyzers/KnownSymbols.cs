using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers;

/// <summary>Recognises the types of StoryGen, Playwright and the framework.</summary>
internal static class KnownSymbols
{
    public const string Playwright = "Microsoft.Playwright";

    /// <summary>Whether a referenced type is in this namespace, or in one under it.</summary>
    public static bool IsIn(this ITypeSymbol? type, string @namespace)
    {
        var outer = type?.ContainingNamespace;
        while (outer is not null && !outer.IsNamed(@namespace))
        {
            outer = outer.ContainingNamespace;
        }

        return outer is not null && type!.DeclaringSyntaxReferences.IsEmpty;
    }

    public static bool IsContext(this ITypeSymbol? type) => type.Is("StoryGen", "StoryContext");

    public static bool IsTask(this ITypeSymbol? type) =>
        type.Is("System.Threading.Tasks", "Task") || type.Is("System.Threading.Tasks", "ValueTask");

    public static bool IsExpectation(this ITypeSymbol? type) =>
        (type as INamedTypeSymbol)?.BaseType.Is("StoryGen", "Expectation") == true
        || (type.IsIn(Playwright) && type!.Name.EndsWith("Assertions", StringComparison.Ordinal));

    public static bool DeclaresTests(this IMethodSymbol method) =>
        method.Name is "Test" or "TestEach" or "Group" && method.ContainingType.Is("StoryGen", "TestChain");

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The lambdas and local functions around an operation, innermost first, and then its method.</summary>
    public static IEnumerable<IMethodSymbol> Functions(this IOperation operation, ISymbol member) =>
        operation
            .Ancestors()
            .Select(parent =>
                (parent as IAnonymousFunctionOperation)?.Symbol ?? (parent as ILocalFunctionOperation)?.Symbol
            )
            .Append(member as IMethodSymbol)
            .OfType<IMethodSymbol>();

    /// <summary>The <c>t</c> that is in scope.</summary>
    public static IParameterSymbol? Context(this IOperation operation, ISymbol member) =>
        operation
            .Functions(member)
            .SelectMany(function => function.Parameters)
            .FirstOrDefault(parameter => parameter.Type.IsContext());

    /// <summary>What receives the operation's value, past any conversions.</summary>
    public static IOperation? Consumer(this IOperation operation) =>
        operation
            .Ancestors()
            .FirstOrDefault(parent =>
                parent is not (IConversionOperation or IDelegateCreationOperation or IParenthesizedOperation)
            );
}
