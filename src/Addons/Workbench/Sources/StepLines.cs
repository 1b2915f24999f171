using System.Text.RegularExpressions;
using StoryGen.Workbench.Code;

namespace StoryGen.Workbench.Sources;

/// <summary>
/// Finds an entry's steps by their names in its source as it is now, since hot reload leaves edited code without line
/// numbers.
/// </summary>
internal sealed partial class StepLines
{
    private readonly string _source;
    private readonly string _own;
    private int _next;

    public StepLines(string[] lines, StoryEntry entry)
    {
        _source = string.Join('\n', lines);
        var isTest = entry.Tags.Contains("test-fn");
        var story = Regex.Match(_source, $@"\bStory<.*>\s+@?{Regex.Escape(entry.ExportName)}\b");
        var name = CSharpNames.Quote(entry.Name.Split(" > ")[^1]);
        var test =
            !isTest ? -1
            : _source.IndexOf(name, story.Index, StringComparison.Ordinal) is >= 0 and var after ? after
            : _source.IndexOf(name, StringComparison.Ordinal);

        // Only the story's play and this test are left to search.
        var own = _source.Select(letter => letter == '\n' ? letter : ' ').ToArray();
        foreach (
            var start in new[] { story.Success ? story.Index + story.Length : -1, test }.Where(start => start >= 0)
        )
        {
            _source.CopyTo(
                start,
                own,
                start,
                (NextDeclaration().Match(_source, start) is { Success: true } end ? end.Index : _source.Length) - start
            );
        }

        _own = new(own);
    }

    /// <summary>
    /// From 1. Null for a step of other code, such as a helper or an addon. Ask for the steps in their order.
    /// </summary>
    public int? Find(string title, bool isNamedStep)
    {
        var call = new Regex(
            isNamedStep ? Regex.Escape(CSharpNames.Quote(title)) : $@"\.{MethodOf(title)}Async\(",
            RegexOptions.IgnoreCase
        );

        // A loop goes back.
        var found = call.Match(_own, _next) is { Success: true } ahead ? ahead : call.Matches(_own).LastOrDefault();
        _next = found is null ? _next : found.Index + found.Length;
        return found is null ? null : _source.AsSpan(0, found.Index).Count('\n') + 1;
    }

    private static string MethodOf(string title)
    {
        var bare = Text().Replace(title, "");
        while (Parentheses().IsMatch(bare))
        {
            bare = Parentheses().Replace(bare, "");
        }

        return Regex.Escape(Affixes().Replace(bare.Split('.')[^1].Trim(), ""));
    }

    [GeneratedRegex(@"\b(Test|TestEach|Group)\s*[(<]|\b(Story|Meta)<.*>\s+@?\w+\s*(=|\{)")]
    private static partial Regex NextDeclaration();

    [GeneratedRegex(
        """
            "(\\.|[^"\\])*"
            """
    )]
    private static partial Regex Text();

    [GeneratedRegex(@"\([^()]*\)")]
    private static partial Regex Parentheses();

    [GeneratedRegex("^(Keyboard|Mouse|Touchscreen)|Async$")]
    private static partial Regex Affixes();
}
