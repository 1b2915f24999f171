namespace StoryGen.Journal;

/// <summary>The exceptions that a test says its component must throw.</summary>
internal sealed class ExpectedErrors
{
    private readonly ConcurrentDictionary<(Type Type, string? Text), bool> _wasThrown = new();

    public IEnumerable<Exception> Unmet =>
        _wasThrown
            .Where(expected => !expected.Value)
            .Select(expected => NotThrown(expected.Key.Type, expected.Key.Text));

    public void Add(Type type, string? text) => _wasThrown.TryAdd((type, text), false);

    /// <summary>Whether the error was declared. StoryGen's own complaints never are.</summary>
    public bool Take(Exception error)
    {
        var fitting = _wasThrown
            .Keys.Where(expected =>
                error is not StoryException
                && expected.Type.IsInstanceOfType(error)
                && error.Message.Contains(expected.Text ?? "", StringComparison.Ordinal)
            )
            .ToList();
        fitting.ForEach(expected => _wasThrown[expected] = true);
        return fitting.Count > 0;
    }

    private static ExpectationException NotThrown(Type type, string? text)
    {
        var message = text is null ? "" : $" with {ValueText.Of(text)} in its message";
        return new($"Expected the component to throw {TypeNames.Of(type)}{message}, but it did not.");
    }
}
