namespace StoryGen.Testing;

/// <summary>Turns the framework's complaints about a missing service into the line that a story needs.</summary>
internal sealed partial class MissingService : IHintSource
{
    public IEnumerable<string> HintsFor(Exception error)
    {
        error = error.GetBaseException();
        if (error is not InvalidOperationException || Complaint().Match(error.Message) is not { Success: true } match)
        {
            return [];
        }

        var type = Find(match.Groups["type"].Value);
        if (type == typeof(IHttpContextAccessor) || type == typeof(IJSInProcessRuntime))
        {
            // No registration would help. FailureHints says what does.
            return [];
        }

        var name = Arity()
            .Replace(Qualifier().Replace(match.Groups["type"].Value, ""), "")
            .Replace('[', '<')
            .Replace(']', '>')
            .Replace(",", ", ", StringComparison.Ordinal);
        var key = match.Groups["key"].Success ? $"\"{match.Groups["key"].Value}\"" : null;
        return [$"Add it to the story, its meta or the preview: Services = s => {Registration(type, name, key)}"];
    }

    private static string Registration(Type? type, string name, string? key)
    {
        var add = key is null ? "s.Add" : "s.AddKeyed";
        var isNamedAsInterface = name is ['I', >= 'A' and <= 'Z', ..];
        if (type?.IsAbstract ?? isNamedAsInterface)
        {
            var fake = $"new Fake{(isNamedAsInterface ? name[1..] : name)}()";
            return $"{add}Singleton<{name}>({(key is null ? fake : $"{key}, {fake}")}){Environment.NewLine}"
                + "To use the real one, give it the lifetime that it has in the app: "
                + $"{add}Scoped, if it needs a scoped service such as NavigationManager or IJSRuntime.";
        }

        // A singleton would get other instances of scoped services than the components do, and any service it takes may
        // be one.
        var needs = type
            ?.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Select(parameter => parameter.ParameterType)
            .ToArray();
        return
            key is null
            && needs?.Any(need => need.Name.StartsWith("DbContextOptions", StringComparison.Ordinal)) == true
            ? $"s.AddDbContext<{name}>(options => …)"
            : $"{add}{(needs?.All(need => need.Assembly == typeof(object).Assembly) == true ? "Singleton" : "Scoped")}<{name}>({key})";
    }

    private static Type? Find(string name)
    {
        try
        {
            return Type.GetType(name, assemblyResolver: null, (_, part, _) =>
                AppDomain
                    .CurrentDomain.GetAssemblies()
                    .Select(assembly => assembly.GetType(part))
                    .FirstOrDefault(found => found is not null)
            );
        }
        catch (Exception error) when (error is ArgumentException or IOException or TypeLoadException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"(?:no registered (?:keyed )?service of type|Unable to resolve service for type|No (?:keyed )?service for type) '(?<type>[^']+)'(?: with key '(?<key>[^']*)')?"
    )]
    private static partial Regex Complaint();

    [GeneratedRegex(@"(?:\w+\.)+|\w+\+")]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();
}
