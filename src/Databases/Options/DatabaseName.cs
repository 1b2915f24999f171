namespace StoryGen.Databases;

/// <summary>Which database a connection string means, whatever else it says. It holds no password.</summary>
/// <param name="Text">The database's name or file.</param>
/// <param name="Host">Its server, if it has one.</param>
/// <param name="IsInMemory">Whether it would be gone with the app's process.</param>
internal sealed partial record DatabaseName(string Text, string? Host, bool IsInMemory)
{
    /// <summary>The same in each start of a <c>Program.cs</c> that makes a name up.</summary>
    public string Pattern => RandomPart().Replace(Text, "*");

    public static DatabaseName Of(string connectionString)
    {
        var parts = Parse(connectionString);
        var (database, source) = (
            First("Database", "Initial Catalog", "DB"),
            First("Data Source", "DataSource", "Filename", "Host", "Server", "Address")
        );
        var isInMemory =
            source?.Contains(":memory:", StringComparison.OrdinalIgnoreCase) == true
            || source?.Contains("mode=memory", StringComparison.OrdinalIgnoreCase) == true
            || "Memory".Equals(First("Mode"), StringComparison.OrdinalIgnoreCase);
        return database is null
            ? new(
                source?.Replace('\\', '/').Replace("/./", "/", StringComparison.Ordinal) is { } path
                    ? (path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path)
                    : "",
                null,
                isInMemory
            )
            : new(database, $"{source} {First("Port")}".Trim(), IsInMemory: false);

        string? First(params string[] keys) =>
            keys.Select(key => parts.TryGetValue(key, out var value) ? value as string : null)
                .FirstOrDefault(value => value is not null);
    }

    /// <summary>A placeholder such as "see user secrets" has no parts.</summary>
    public static DbConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            return new() { ConnectionString = connectionString };
        }
        catch (ArgumentException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}|tmp\w{4,6}\.tmp|\d{10,}", RegexOptions.IgnoreCase)]
    private static partial Regex RandomPart();
}
