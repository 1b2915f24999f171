namespace StoryGen.Journal;

/// <summary>Turns the framework's complaints about a missing service into the line that a story needs.</summary>
internal static partial class MissingService
{
    public static string Remedy(Exception error)
    {
        if (error is not InvalidOperationException || Complaint().Match(error.Message) is not { Success: true } match)
        {
            return "";
        }

        var type = Arity().Replace(Qualifier().Replace(match.Groups["type"].Value, ""), "").Replace('[', '<').Replace(']', '>').Replace(",", ", ", StringComparison.Ordinal);
        var isInterface = type.Length > 1 && type[0] == 'I' && char.IsUpper(type[1]);
        var key = match.Groups["key"].Success ? $"\"{match.Groups["key"].Value}\"" : null;
        var arguments = string.Join(", ", new[] { key, isInterface ? $"new Fake{type[1..]}()" : null }.OfType<string>());
        return $"{Environment.NewLine}Add it to the story, its meta or the preview: Services = s => s.Add{(key is null ? "" : "Keyed")}Singleton<{type}>({arguments})";
    }

    [GeneratedRegex(@"(?:no registered (?:keyed )?service of type|Unable to resolve service for type|No (?:keyed )?service for type) '(?<type>[^']+)'(?: with key '(?<key>[^']*)')?")]
    private static partial Regex Complaint();

    [GeneratedRegex(@"(?:\w+\.)+|\w+\+")]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();
}
