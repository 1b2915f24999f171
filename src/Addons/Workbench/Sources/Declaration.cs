using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Sources;

/// <summary>A type or a member in its source file, as that file is now.</summary>
internal sealed class Declaration(string[] lines, int index, bool isRazor)
{
    public string Source => isRazor ? CSharpText.IndentedMember(lines[index..]) : CSharpText.Member(lines[index..]);

    /// <summary>The line that it starts on.</summary>
    public string Head => lines[index];

    /// <summary>The XML comment above it.</summary>
    public XElement? Comment
    {
        get
        {
            var above = lines[..index]
                .Reverse()
                .Select(line => line.Trim())
                .SkipWhile(line => line.StartsWith('[') && line.EndsWith(']'));
            try
            {
                var comment = above
                    .TakeWhile(line => line.StartsWith("///", StringComparison.Ordinal))
                    .Reverse()
                    .Select(line => line[3..]);
                return XElement.Parse($"<member>{string.Join('\n', comment)}</member>", LoadOptions.PreserveWhitespace);
            }
            catch (XmlException)
            {
                return null;
            }
        }
    }

    /// <summary>
    /// The matching line that is nearest to where the compiler saw it, since the file may have been edited.
    /// </summary>
    public static Declaration? Find(string path, int line, string pattern)
    {
        var lines = TextFiles.ReadLines(path);
        var matching = Enumerable
            .Range(0, lines.Length)
            .Where(index =>
                !lines[index].TrimStart().StartsWith("//", StringComparison.Ordinal)
                && Regex.IsMatch(lines[index], pattern)
            );
        return matching
            .OrderBy(index => Math.Abs(index + 1 - line))
            .Select(index => new Declaration(lines, index, path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();
    }

    /// <summary>A story that is exported under another name is known only by its line.</summary>
    public static Declaration? OfStory(string path, StoryEntry entry) =>
        Find(path, entry.Line, $@"\bStory<.*>\s+@?{Regex.Escape(entry.ExportName)}\b")
        ?? Find(path, entry.Line, @"\bStory<.*>\s+@?\w");

    public static Declaration? OfClass(string path, Type type) =>
        Find(path, 0, $@"\bclass\s+@?{Regex.Escape(type.Name.Split('`')[0])}\b");
}
