using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Model;
using static StoryGen.Generators.Emit.CodeWriter;

namespace StoryGen.Generators.Emit;

internal sealed record ProjectModel(
    string Namespace,
    ProjectFolder Folder,
    string? Preview,
    EquatableArray<string> Classes,
    bool RunsTests,
    bool AddsParallelize,
    bool AddsCleanup
);

/// <summary>
/// Emits what exists once in a project: the way to its classes and its preview, and MSTest's assembly settings.
/// </summary>
internal static class ProjectEmitter
{
    public static SourceText Emit(ProjectModel project)
    {
        var code = new CodeWriter().Line($"[assembly: global::{project.Namespace}.GeneratedStoryProject]");
        if (project.AddsParallelize)
        {
            code.Line($"[assembly: {MSTest}.Parallelize(Workers = 0, Scope = {MSTest}.ExecutionScope.MethodLevel)]");
        }

        code.Line()
            .Namespace(project.Namespace)
            .Line(Hidden)
            .Line(NotCovered)
            .Open($"internal sealed class GeneratedStoryProjectAttribute : {Infrastructure}.StoryProjectAttribute")
            .Line($"public override string ProjectDirectory => {CSharp.Literal(project.Folder.Path)};")
            .Line()
            .Line($"public override global::StoryGen.Preview? CreatePreview() => {project.Preview ?? "null"};")
            .Line()
            .Open(
                $"public override global::System.Collections.Generic.IReadOnlyList<{Infrastructure}.StoryClass> "
                    + "GetClasses() =>",
                "["
            );
        foreach (var holder in project.Classes)
        {
            code.Line($"{holder},");
        }

        code.Close("];");
        if (project.RunsTests)
        {
            // MSTest changes the working directory before any test, and a relative --settings starts from the old one.
            code.Line()
                .Line("[global::System.Runtime.CompilerServices.ModuleInitializer]")
                .Line(
                    "internal static void KeepStartFolder() => "
                        + "global::System.AppContext.SetData(\"StoryGen.StartFolder\", "
                        + "global::System.Environment.CurrentDirectory);"
                );
        }

        code.Close();
        if (project.AddsCleanup)
        {
            code.Line()
                .Line($"[{MSTest}.TestClass]")
                .Line(Hidden)
                .Line(NotCovered)
                .Open("public sealed class GeneratedStoryCleanup")
                .Line($"[{MSTest}.AssemblyCleanup]")
                .Line($"public static global::System.Threading.Tasks.Task FinishAsync({MSTest}.TestContext context) =>")
                .Line(
                    $"    {Infrastructure}.StoryTestRunner.FinishAndWarnAsync(text => "
                        + $"context.DisplayMessage({MSTest}.MessageLevel.Warning, text));"
                );
        }

        return code.Finish();
    }
}
