using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Emit;
using StoryGen.Generators.Razor;

namespace StoryGen.Generators.TypedArgs;

/// <summary>Gives <c>Args&lt;T&gt;</c> an extension property for each parameter of the component.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class ArgsGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var @namespace = context.CompilationProvider.Select((compilation, _) => ProjectFacts.NamespaceOf(compilation));
        var components = new RazorProject(context)
            .Compilation.SelectMany(ComponentFinder.Find)
            .Where(component => component.Args.Count > 0)
            .WithTrackingName(Steps.Components);
        context.RegisterSourceOutput(components.Combine(@namespace), (output, pair) =>
            output.AddSource(CSharp.FileName(pair.Left.FullName, "Args"), Emit(pair.Left, pair.Right))
        );
    }

    private static SourceText Emit(ComponentModel component, string @namespace)
    {
        var name = $"{CSharp.UniqueName(component.FullName)}_Args";
        var code = new CodeWriter()
            .Line($"global using static global::{@namespace}.{name};")
            .Line()
            .Namespace(@namespace);
        if (component.Obsolete is not null)
        {
            code.Line("[global::System.Obsolete]");
        }

        code.Line(CodeWriter.NotCovered)
            .Open($"internal static class {name}")
            .Open(
                $"extension{component.TypeParameters}(global::StoryGen.Args<{component.FullName}> "
                    + $"__args){component.Constraints}"
            );
        for (var i = 0; i < component.Args.Count; i++)
        {
            Emit(i == 0 ? code : code.Line(), component.Args[i]);
        }

        return code.Finish();
    }

    private static void Emit(CodeWriter code, ArgModel arg)
    {
        string?[] header =
        [
            arg.IsNullOblivious ? "#nullable disable annotations" : null,
            $"/// {arg.Documentation}",
            arg.Obsolete,
            arg.AllowsNull ? "[global::System.Diagnostics.CodeAnalysis.AllowNull]" : null,
        ];
        foreach (var line in header.OfType<string>())
        {
            code.Line(line);
        }

        var getter = arg.Kind switch
        {
            ArgKind.Callback => "GetSpy",
            ArgKind.Content => "GetContent",
            _ => $"Get<{arg.Type}>",
        };
        code.Open($"public {arg.Type} {CSharp.Escaped(arg.Name)}")
            .Line($"get => {CodeWriter.Infrastructure}.ArgAccess.{getter}(__args, {CSharp.Literal(arg.Name)});")
            .Line($"set => __args[{CSharp.Literal(arg.Name)}] = value;")
            .Close();
        if (arg.IsNullOblivious)
        {
            code.Line("#nullable enable");
        }
    }
}
