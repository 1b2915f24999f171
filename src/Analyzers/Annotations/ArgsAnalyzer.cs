using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Annotations;

/// <summary>Checks each arg that is set in an <c>Args = { … }</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ArgsAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.UnknownArg, Rules.SharedMutableArg];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(WrittenCode.IncludingRazor);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(WrittenCode.Only(Check), OperationKind.SimpleAssignment);
    }

    private static void Check(OperationAnalysisContext context)
    {
        if (
            context.Operation
                is not ISimpleAssignmentOperation
                {
                    Parent: IObjectOrCollectionInitializerOperation initializer,
                    Target: IPropertyReferenceOperation target
                } arg
            || !initializer.Type.Is("StoryGen", "Args")
        )
        {
            return;
        }

        var value = arg.Value;
        while (value is IConversionOperation { IsImplicit: true } conversion)
        {
            value = conversion.Operand;
        }

        if (
            target.Arguments is [{ Value: { ConstantValue.Value: string name } key }]
            && initializer.Type
                is INamedTypeSymbol { TypeArguments: [INamedTypeSymbol { TypeKind: TypeKind.Class } component] }
            && Objection(context, component, key, name, value) is var (reason, remedy)
        )
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.UnknownArg, key.Syntax.GetLocation(), component.Name, name, reason, remedy)
            );
        }

        CheckSharing(context, value, target.Property.IsIndexer ? value.Type : target.Property.Type);
    }

    private static (string Reason, string Remedy)? Objection(
        OperationAnalysisContext context,
        INamedTypeSymbol component,
        IOperation key,
        string name,
        IOperation value
    )
    {
        var parameters = ComponentParameters.Of(component).ToList();
        if (
            parameters.Find(parameter => string.Equals(parameter.Name, name, StringComparison.OrdinalIgnoreCase)) is
            { } match
        )
        {
            // Spies and content are converted for the parameter, and a base type may hold the right value.
            var isConverted =
                match.Type.TypeKind == TypeKind.Delegate
                || value.Type.Is("StoryGen", "Spy")
                || match.Type.Is(ComponentParameters.Components, "EventCallback");
            return
                !isConverted
                && match.Type.TypeKind != TypeKind.Error
                && value is { Type: { IsSealed: true } type, Syntax: ExpressionSyntax syntax }
                && !value.SemanticModel!.ClassifyConversion(syntax, match.Type).IsImplicit
                && !context.Compilation.HasImplicitConversion(Underlying(type), match.Type)
                ? ($"its parameter takes {Display(match.Type)}, not {Display(type)}", "Give it a value of that type")
                : null;
        }

        var capturesAll = parameters.Any(parameter =>
            parameter
                .Attribute(ComponentParameters.Components, "ParameterAttribute")!
                .NamedArguments.Any(argument => argument is { Key: "CaptureUnmatchedValues", Value.Value: true })
        );

        // These hand all args on, as a Render does to another component.
        var mayBeHandedOn = context
            .ContainingSymbol.ContainingType.DeclaringSyntaxReferences.Select(part =>
                part.GetSyntax(context.CancellationToken)
            )
            .Any(part => part.Mention("Attributes") || part.Mention("AsDictionary"));
        return
            capturesAll
            || mayBeHandedOn
            || Mentions.IsKeyUsed((ExpressionSyntax)key.Syntax, context.Compilation, context.CancellationToken)
            ? null
            : (
                "it has no such parameter, and nothing reads the arg",
                $"Correct the name, or declare it with ArgTypes = {{ [\"{name}\"] = new() {{ Custom = true }} }}"
            );
    }

    private static void CheckSharing(OperationAnalysisContext context, IOperation value, ITypeSymbol? seenAs)
    {
        // In a story that is itself stored in a field, every new object is made only once.
        var isMadeOnce =
            value is IObjectCreationOperation or IArrayCreationOperation or ICollectionExpressionOperation
            && !value.Syntax.Ancestors().OfType<AnonymousFunctionExpressionSyntax>().Any();
        var holder = (value as IMemberReferenceOperation)?.Member ?? (isMadeOnce ? context.ContainingSymbol : null);
        if (
            holder is { IsStatic: true, DeclaringSyntaxReferences: [var source] }
            && context.Compilation.ContainsSyntaxTree(source.SyntaxTree)
            && Member.From(source.GetSyntax(context.CancellationToken))
                is { Node: VariableDeclaratorSyntax or PropertyDeclarationSyntax { Initializer: not null } } member
            && Mutability.IsMutable(Mutability.IsReadOnlyView(seenAs) ? seenAs : value.Type)
        )
        {
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Rules.SharedMutableArg,
                    value.Syntax.GetLocation(),
                    [member.Identifier.GetLocation()],
                    Display(value.Type!),
                    member.Name
                )
            );
        }
    }

    private static ITypeSymbol Underlying(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    private static string Display(ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.None)
            .ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
