namespace StoryGen.Addons;

/// <summary>What the accessibility and visual addons do alike. Each compiles its own copy.</summary>
internal static class AddonSupport
{
    /// <summary>Whether a person is looking at the run, and wants the results of checks that passed too.</summary>
    public static bool IsInspected(this StoryContext t) => t.Parameters.GetValueOrDefault("inspect") is true;

    /// <summary>The options of each level, project first. Options that would be ignored are an error.</summary>
    public static IReadOnlyList<TOptions> GetOptions<TOptions>(this StoryContext t, string key)
    {
        var remedy = $"Write Parameters = {{ [\"{key}\"] = new {typeof(TOptions).Name} {{ … }} }}.";
        if (
            t.Parameters.FirstOrDefault(parameter => parameter.Value is TOptions && parameter.Key != key).Key is
            { } misplaced
        )
        {
            throw new InvalidOperationException(
                $"The parameter \"{misplaced}\" holds {typeof(TOptions).Name}, which nothing reads there. {remedy}"
            );
        }

        return
        [
            .. t.GetParameterLevels(key)
                .Select(level =>
                    level is TOptions options
                        ? options
                        : throw new InvalidOperationException(
                            $"The parameter \"{key}\" is {level ?? "null"}, not {typeof(TOptions).Name}. {remedy}"
                        )
                ),
        ];
    }

    public static string ReadScript(string name)
    {
        using var reader = new StreamReader(typeof(AddonSupport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
