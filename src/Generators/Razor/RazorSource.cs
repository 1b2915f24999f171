using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Razor;

/// <summary>
/// A <c>.razor</c> file as the SDK passes it. Its target path, relative to the project, is what Razor names its class
/// by.
/// </summary>
internal sealed record RazorSource(string Path, string TargetPath, SourceText Text)
{
    private static readonly ConditionalWeakTable<SourceText, RazorFile> Files = new();

    public RazorFile File => Files.GetValue(Text, RazorFile.Parse);

    /// <summary>With a final slash, or empty.</summary>
    public string Folder => TargetPath.Substring(0, TargetPath.LastIndexOf('/') + 1);

    public string Name => TargetPath.Substring(Folder.Length, TargetPath.Length - Folder.Length - ".razor".Length);

    public bool IsImports => string.Equals(Name, "_Imports", StringComparison.OrdinalIgnoreCase);

    public static bool IsRazor(string path) => path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a file that Razor does not compile either.</summary>
    public static RazorSource? From(
        AdditionalText file,
        AnalyzerConfigOptionsProvider options,
        CancellationToken cancellationToken
    ) =>
        options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles.TargetPath", out var encoded)
        && Encoding.UTF8.GetString(Convert.FromBase64String(encoded)).Replace('\\', '/') is var target
        && IsRazor(target)
        && file.GetText(cancellationToken) is { } text
            ? new(file.Path, target, text)
            : null;
}
