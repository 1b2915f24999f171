namespace StoryGen.Workbench.Addresses;

/// <summary>The <c>args</c> or <c>globals</c> of an address, such as <c>Label:Save;User.Age:7</c>.</summary>
internal sealed record Assignments(string Text)
{
    public IEnumerable<Assignment> All =>
        Text.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(part => new Assignment(part));

    public IEnumerable<Assignment> Of(string name) => All.Where(assignment => assignment.IsFor(name));

    /// <param name="name">What to set.</param>
    /// <param name="token">Null removes the assignment.</param>
    public Assignments With(string name, string? token) =>
        new(
            string.Join(
                ';',
                All.Where(assignment => !assignment.IsFor(name))
                    .Select(assignment => assignment.Text)
                    .Concat(
                        token is null
                            ? []
                            : [$"{Uri.EscapeDataString(name).Replace(".", "%2E", StringComparison.Ordinal)}:{token}"]
                    )
            )
        );
}

internal sealed record Assignment(string Text)
{
    public string Name => Uri.UnescapeDataString(Key[..NameLength]);

    /// <summary>What follows the name: <c>.Age</c>, <c>[0]</c>, or nothing.</summary>
    public string Path => Key[NameLength..];

    /// <summary>Null if the colon is missing.</summary>
    public Token? Value => Text.Split(':', 2) is [_, var token] ? Token.Parse(token) : null;

    private string Key => Text.Split(':', 2)[0];

    private int NameLength => Key.IndexOfAny(['.', '[']) is >= 0 and var index ? index : Key.Length;

    public bool IsFor(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
