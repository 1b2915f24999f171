using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Benchmarks;

/// <summary>A project as an editor holds it. Edits go to one story file: the Razor one, if there is one.</summary>
internal sealed record OpenProject(GeneratorDriver Driver, Compilation Compilation, RazorText? EditedRazor)
{
    public const int EditedFile = 7;

    public OpenProject Edit(string old, string replacement)
    {
        if (EditedRazor is not null)
        {
            var edited = new RazorText(EditedRazor.Path, Replace(EditedRazor.GetText()));
            return new(Driver.ReplaceAdditionalText(EditedRazor, edited), Compilation, edited);
        }

        var tree = Compilation.SyntaxTrees.ElementAt(EditedFile);
        return this with
        {
            Compilation = Compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(Replace(tree.GetText()))),
        };

        SourceText Replace(SourceText text) =>
            text.Replace(text.ToString().IndexOf(old, StringComparison.Ordinal), old.Length, replacement);
    }
}

internal sealed class RazorText(string path, SourceText text) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}

/// <summary>Gives each Razor file its target path, as the SDK does.</summary>
internal sealed class RazorOptions : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } = new TargetPath(null);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
        new TargetPath(Convert.ToBase64String(Encoding.UTF8.GetBytes(textFile.Path)));

    private sealed class TargetPath(string? encoded) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = encoded) is not null;
    }
}
