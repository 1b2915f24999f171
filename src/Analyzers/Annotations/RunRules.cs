using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Annotations;

/// <summary>
/// Checks the merged annotations of each run. A level that a helper builds might set anything, and silences these
/// rules.
/// </summary>
internal static class RunRules
{
    public static IEnumerable<Diagnostic> Check(
        ProjectReading project,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        var classes = model
            .SyntaxTree.GetRoot(cancellationToken)
            .Declarations()
            .OfType<TypeDeclarationSyntax>()
            .Select(part => project.ClassOf(model.GetDeclaredSymbol(part, cancellationToken)))
            .OfType<StoriesClass>()
            .Distinct();
        foreach (var findings in classes.Select(stories => stories.Reading.Findings))
        {
            foreach (
                var (member, value, _) in findings.Stories.Where(story =>
                    story.IsExported && story.Member.Node.SyntaxTree == model.SyntaxTree
                )
            )
            {
                var levels = new Levels([project.Preview, .. value.Levels]);
                if (
                    model.GetTypeInfo(member.Type, cancellationToken).Type is INamedTypeSymbol
                    {
                        TypeArguments: [INamedTypeSymbol component]
                    }
                )
                {
                    foreach (var parameter in MissingArgs(levels, component))
                    {
                        yield return Diagnostic.Create(
                            Rules.MissingRequiredArg,
                            member.Identifier.GetLocation(),
                            member.Name,
                            parameter.Name,
                            component.Name
                        );
                    }
                }

                if (
                    NeverMounts(levels, body: null)
                    && StoryIds
                        .CombineTags(["test", .. project.Preview.Level.Tags, .. value.Merged.Tags])
                        .Contains("test")
                )
                {
                    yield return Diagnostic.Create(
                        Rules.NeverMounts,
                        member.Identifier.GetLocation(),
                        member.Name,
                        "its Play"
                    );
                }
            }

            foreach (var (_, value, test) in findings.Runs.Where(run => run.Test.Call.SyntaxTree == model.SyntaxTree))
            {
                if (
                    NeverMounts(
                        new([project.Preview, .. value.Levels, .. test.Levels]),
                        test.Call.Argument("body", test.Call.ArgumentList.Arguments.Count - 1)
                    )
                )
                {
                    yield return Diagnostic.Create(
                        Rules.NeverMounts,
                        test.Call.Expression.LastName()!.GetLocation(),
                        test.Model.Path,
                        "its body"
                    );
                }
            }
        }
    }

    private static IEnumerable<IPropertySymbol> MissingArgs(Levels levels, INamedTypeSymbol component)
    {
        var required = ComponentParameters
            .Of(component)
            .Where(parameter =>
                parameter.Attribute(ComponentParameters.Components, "EditorRequiredAttribute") is not null
            )
            .ToList();
        var mayComeFromElsewhere =
            required.Count == 0
            || levels.IsOpaque
            || levels.Last("Render") is not null
            || levels.Last("Route") is not null
            || levels.All("Args").Any(SetsUnknownArgs)
            || levels.BeforeRender.Any(hook => MayDo(hook, "Args", "UpdateArgsAsync"))
            || levels.All("Decorators").Any(decorators => decorators.Mention("Args"));

        // Bind() supplies XExpression.
        return mayComeFromElsewhere
            ? []
            : required.Where(parameter =>
                !levels
                    .All("Args")
                    .Any(args =>
                        Sets(args, parameter.Name)
                        || (parameter.Name.EndsWith("Expression", StringComparison.Ordinal) && args.Mention("Bind"))
                    )
            );
    }

    private static IEnumerable<AssignmentExpressionSyntax>? Assignments(ExpressionSyntax args) =>
        (
            args as InitializerExpressionSyntax ?? (args as BaseObjectCreationExpressionSyntax)?.Initializer
        )?.Expressions.OfType<AssignmentExpressionSyntax>();

    private static bool Sets(ExpressionSyntax args, string name) =>
        Assignments(args)!.Any(arg => arg.Left.Mention(name));

    private static bool SetsUnknownArgs(ExpressionSyntax args) =>
        Assignments(args) is not { } assignments
        || assignments.Any(arg =>
            arg.Left is ImplicitElementAccessSyntax { ArgumentList.Arguments: [var name] }
            && name.Expression is not (LiteralExpressionSyntax or InvocationExpressionSyntax)
        );

    private static bool NeverMounts(Levels levels, ExpressionSyntax? body) =>
        levels.MountsByHand
        && !levels.IsOpaque
        && levels.Last("Skip") is null
        && !levels
            .All("BeforeEach")
            .Append(levels.Last("Play"))
            .Append(body)
            .OfType<ExpressionSyntax>()
            .Any(hook => MayDo(hook, "MountAsync"));

    /// <summary>
    /// Whether a hook, or a list of hooks, uses one of these members of <c>t</c>, or hands <c>t</c> to code that might.
    /// </summary>
    private static bool MayDo(ExpressionSyntax hook, params string[] members)
    {
        if (hook is CollectionExpressionSyntax list)
        {
            return list.Elements.Any(element =>
                element is not ExpressionElementSyntax { Expression: LambdaExpressionSyntax lambda }
                || MayDo(lambda, members)
            );
        }

        var context = (hook as SimpleLambdaExpressionSyntax)?.Parameter
            ?? (hook as ParenthesizedLambdaExpressionSyntax)?.ParameterList.Parameters.FirstOrDefault();
        return context is null
            || members.Any(hook.Mention)
            || hook.DescendantNodes()
                .OfType<IdentifierNameSyntax>()
                .Where(name => name.Identifier.ValueText == context.Identifier.ValueText)
                .Any(name =>
                    name.Parent is not MemberAccessExpressionSyntax access
                    || (
                        access.Parent is InvocationExpressionSyntax
                        && access.Name.Identifier.ValueText
                            is not ("Expect" or "StepAsync" or "OnCleanup" or "UpdateArgsAsync" or "MountAsync")
                    )
                );
    }

    private sealed class Levels(List<ReadLevel> levels)
    {
        public bool MountsByHand => Last("AutoMount").IsKind(SyntaxKind.FalseLiteralExpression);

        public IEnumerable<ExpressionSyntax> BeforeRender =>
            All("Loaders").Concat(All("BeforeEach")).Concat(MountsByHand ? All("Play") : []);

        public bool IsOpaque => levels.Exists(level => level.IsOpaque);

        public IEnumerable<ExpressionSyntax> All(string name) =>
            from level in levels
            from setting in level.Source?.Settings() ?? []
            where setting.Name == name && !setting.Value.IsNull()
            select setting.Value;

        public ExpressionSyntax? Last(string name) => All(name).LastOrDefault();
    }
}
