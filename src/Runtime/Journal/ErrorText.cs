namespace StoryGen.Journal;

/// <summary>An exception as a person reads it.</summary>
internal static class ErrorText
{
    private static readonly string[] Plumbing =
    [
        " Microsoft.Playwright.",
        " StoryGen.Running.",
        " StoryGen.Browser.UnobservedPage.",
        " StoryGen.Stories.",
        " StoryGen.Journal.",
        " StoryGen.Assertions.",
        " StoryGen.Expectation`",
        " StoryGen.StoryContext.",
        " StoryGen.Spies.",
        " StoryGen.Spy.",
        " System.Reflection.",
        " System.RuntimeMethodHandle.",
        " InvokeStub_",
    ];

    public static string Describe(Exception error) => WithCauses(error) + RunHints.Of(error);

    public static string WithStack(Exception error) => string.Join('\n', [Describe(error), .. StackOf(error)]);

    /// <summary>The frames of an error and its causes, innermost first, without the plumbing.</summary>
    public static IEnumerable<string> StackOf(Exception error) =>
        (error.InnerException is { } cause ? StackOf(cause) : []).Concat(
            (error.StackTrace ?? "").Split('\n').Select(frame => frame.TrimEnd()).Where(IsOfInterest)
        );

    private static string WithCauses(Exception error)
    {
        var message =
            error is PlaywrightException || error.GetType().Name == "AssertFailedException"
                ? Spaces.Reveal(error.Message.TrimEnd())
                : error.Message.TrimEnd();
        var text =
            error is StoryException or ExpectationException || error.GetType().Name == "PlaywrightAssertionException"
                ? message
                : $"{error.GetType().Name}: {message}";
        return error.InnerException is { } cause ? $"{text}{Environment.NewLine}Caused by {WithCauses(cause)}" : text;
    }

    private static bool IsOfInterest(string frame) =>
        frame.Length > 0
        && !frame.StartsWith("---", StringComparison.Ordinal)
        && !Plumbing.Any(name => frame.Contains(name, StringComparison.Ordinal));
}
