using System.Security.Cryptography;

namespace StoryGen.Databases;

/// <summary>Where a session's databases are. Each has a number, and disposing removes all.</summary>
internal abstract class DatabaseServer : IDisposable
{
    /// <summary>
    /// It ends in a checksum, by which a later session tells what a killed one has left from what is not ours.
    /// </summary>
    public string Id { get; } = WithChecksum(RandomNumberGenerator.GetHexString(12, lowercase: true));

    public Slots Slots { get; } = new();

    /// <param name="slot">Which database.</param>
    /// <param name="ofApp">
    /// The app's connection string, whose options are kept where they do not say where the database is.
    /// </param>
    public abstract string ConnectionString(int slot, string ofApp);

    /// <param name="slot">Which database.</param>
    /// <param name="template">The one to copy. Without it the database is empty.</param>
    public abstract void Create(int slot, int? template);

    /// <summary>Also returns the slot.</summary>
    public abstract void Remove(int slot);

    /// <summary>
    /// Lets an app's code use the connection of a context directly, where that does not open a way to its own database.
    /// </summary>
    public virtual void AllowRawUse(DatabaseOwner owner, string ofApp) { }

    /// <summary>Run on each connection when it has been opened, if it is not empty.</summary>
    public virtual string SetUpSql => "";

    /// <summary>Gives the name of each table.</summary>
    public abstract string TablesSql { get; }

    public abstract void Dispose();

    protected static bool IsId(string text) => text.Length == 29 && text == WithChecksum(text[9..21]);

    protected static string Combine(string ofApp, string[] kept, DbConnectionStringBuilder ours)
    {
        var parts = DatabaseName.Parse(ofApp);
        foreach (var key in kept.Where(parts.ContainsKey))
        {
            ours[key] = parts[key];
        }

        return ours.ConnectionString;
    }

    private static string WithChecksum(string random) =>
        $"storygen_{random}"
        + Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes($"StoryGen sandbox {random}")))[..8];
}
