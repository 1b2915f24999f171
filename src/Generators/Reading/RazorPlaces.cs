using Microsoft.CodeAnalysis;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>
/// Leads from the C# that stands for a <c>.razor</c> file back to that file. Analyzers see Razor's output, and
/// generators our outline of it.
/// </summary>
internal static class RazorPlaces
{
    private static readonly string[] Endings = [".razor", "razor.g.cs", ".ide.g.cs"];

    public static bool IsRazor(this SyntaxTree tree) =>
        Array.Exists(Endings, ending => tree.FilePath.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    public static Place ToPlace(this Location location)
    {
        var span = location.SourceTree!.IsRazor() ? location.AsWritten().GetMappedLineSpan() : location.GetLineSpan();
        return new(span.Path, span.StartLinePosition.Line + 1);
    }

    /// <summary>
    /// For what nobody wrote, such as the header of the class, the nearest code before it that someone did, or else
    /// after it.
    /// </summary>
    public static Location AsWritten(this Location location)
    {
        if (location.SourceTree is not { } tree || !tree.IsRazor() || IsWritten(location))
        {
            return location;
        }

        var tokens = tree.GetRoot().DescendantTokens().Select(token => token.GetLocation()).Where(IsWritten).ToList();
        return tokens.FindLast(token => token.SourceSpan.Start < location.SourceSpan.Start)
            ?? tokens.FirstOrDefault()
            ?? location;
    }

    private static bool IsWritten(Location location) =>
        location.GetMappedLineSpan().Path is var path
        && path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase)
        && !path.EndsWith("_Imports.razor", StringComparison.OrdinalIgnoreCase);
}
