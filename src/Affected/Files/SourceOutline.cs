namespace StoryGen.Affected;

/// <summary>
/// The declarations of a C# or Razor file, read without a compiler. Taking something else for one only makes more tests
/// run.
/// </summary>
internal sealed partial class SourceOutline
{
    public SourceOutline(string file, string text)
    {
        if (!file.EndsWith(".cs", StringComparison.OrdinalIgnoreCase))
        {
            text = RazorComment().Replace(text, "");
            var directives = Directive()
                .Matches(text)
                .ToLookup(match => match.Groups[1].Value, match => match.Value.Trim());
            Routes = [.. directives["page"]];
            Context.AddRange([.. directives["namespace"], .. directives["inherits"], .. directives["typeparam"]]);
            Types.Add(Path.GetFileNameWithoutExtension(file));
            text = string.Join(
                ';',
                directives["attribute"]
                    .Select(line => line["@attribute".Length..] + " component")
                    .Append(CodeBlocks().Match(text).Value)
            );
        }

        text = CommentOrLiteral()
            .Replace(text, match => match.Value[0] == '/' ? " " : NoWord().Replace(match.Value, "_") + "_");
        Conditions = [.. Condition().Matches(text).Select(match => match.Value.Trim())];
        string[] heads =
        [
            .. End().Split(Preprocessor().Replace(text, "")).Select(head => Space().Replace(head, " ").Trim()),
        ];
        var hasBlock = heads.Any(ExtensionBlock().IsMatch);
        HasExtensions = hasBlock || heads.Any(ExtensionMethod().IsMatch);
        var hasInterface = heads.Any(head => head.Contains("interface ", StringComparison.Ordinal));
        foreach (var head in heads)
        {
            // Only an interface's members are visible without saying so.
            Read(head, isShared: (hasInterface || Visible().IsMatch(head)) && (hasBlock || Static().IsMatch(head)));
        }
    }

    /// <summary>
    /// What gives the declarations their meaning: usings, namespaces and the heads of types, in order.
    /// </summary>
    public List<string> Context { get; } = [];

    public List<string> Conditions { get; }

    public List<string> Types { get; } = [];

    /// <summary>The heads of members that can be used without an instance of their type.</summary>
    public List<string> Members { get; } = [];

    /// <summary>Attributes and base lists, by which a library can find a type that nothing names.</summary>
    public List<string> Marks { get; } = [];

    public List<string> Routes { get; } = [];

    public bool HasExtensions { get; }

    public static IEnumerable<string> NamesIn(string head) =>
        Flat(head)
            .Split(" where ")[0]
            .Split(',')
            .Select(part => LastWord().Match(part.Split('=')[0]).Groups[1].Value)
            .Where(name => name != "");

    private static string Flat(string head) =>
        Brackets().Replace(head, " ") is var flatter && flatter != head
            ? Flat(flatter)
            : Space().Replace(head, " ").Trim();

    private void Read(string head, bool isShared)
    {
        Marks.AddRange(
            Attributes()
                .Match(head)
                .Groups[1]
                .Captures.SelectMany(list => Flat(list.Value).Split(','))
                .Select(name => $"[{name.Trim()}]")
        );
        if (TypeHead().Match(head) is { Success: true } type)
        {
            Context.Add(head);
            Types.Add(type.Groups[1].Value);
            if (Flat(head[type.Groups[1].Index..]).Split(" where ")[0] is var bases && bases.Contains(':'))
            {
                Marks.Add($"\"{bases}\"");
            }
        }
        else if (DelegateHead().IsMatch(head))
        {
            Context.Add(head);
            Types.AddRange(NamesIn(head));
        }
        else if (Scope().IsMatch(head) || ExtensionBlock().IsMatch(head))
        {
            Context.Add(head);
        }
        else if (isShared && !Unshared().IsMatch(head))
        {
            Members.Add(head);
        }
    }

    [GeneratedRegex(@"@\*.*?\*@", RegexOptions.Singleline)]
    private static partial Regex RazorComment();

    [GeneratedRegex(@"^\s*@(page|namespace|inherits|typeparam|attribute)\b.*", RegexOptions.Multiline)]
    private static partial Regex Directive();

    [GeneratedRegex(@"@(code|functions)\s*\{.*", RegexOptions.Singleline)]
    private static partial Regex CodeBlocks();

    [GeneratedRegex(
        """//[^\n]*|/\*.*?\*/|("{3,}).*?\1|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'""",
        RegexOptions.Singleline
    )]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex(@"\W")]
    private static partial Regex NoWord();

    [GeneratedRegex(@"^\s*#\s*(if|elif|else|endif|define|undef)\b.*", RegexOptions.Multiline)]
    private static partial Regex Condition();

    [GeneratedRegex(@"^\s*#.*", RegexOptions.Multiline)]
    private static partial Regex Preprocessor();

    [GeneratedRegex("[;{}]|=>")]
    private static partial Regex End();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"(\w+)\s*$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"^(?:\[ ?([A-Za-z](?:[^\[\]]|\[[^\[\]]*\])*)\] ?)+(?=\w)")]
    private static partial Regex Attributes();

    [GeneratedRegex(
        @"(?<![:,] ?)\b(?:record class|record struct|class|struct|interface|enum|record) @?(?!(?:in|is|with)\b)(\w+)"
    )]
    private static partial Regex TypeHead();

    [GeneratedRegex(@"\bdelegate .*\w ?[(<]")]
    private static partial Regex DelegateHead();

    [GeneratedRegex(@"^(namespace |using (static |\w+ ?=|[\w.:]+$))")]
    private static partial Regex Scope();

    [GeneratedRegex(@"^extension ?[(<]")]
    private static partial Regex ExtensionBlock();

    [GeneratedRegex(@"[(\]] ?(\w+ )?this [\w(]")]
    private static partial Regex ExtensionMethod();

    [GeneratedRegex(@"\b(static|const)\b")]
    private static partial Regex Static();

    [GeneratedRegex(@"\b(public|internal|protected)\b")]
    private static partial Regex Visible();

    // Stories have names such as Default and Empty, which most files hold.
    [GeneratedRegex(@"(?<!protected )\bprivate\b(?! protected)|\bstatic (readonly )?(Story|Meta)<[^(]*>\s\w+( =|$)")]
    private static partial Regex Unshared();
}
