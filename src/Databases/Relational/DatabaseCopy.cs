namespace StoryGen.Databases;

/// <summary>One database on a server. It has its name at once, and is made when it is first opened.</summary>
internal sealed class DatabaseCopy : IDisposable
{
    private readonly DatabaseServer _server;
    private readonly int _slot;
    private readonly Lazy<bool> _made;

    public DatabaseCopy(DatabaseServer server, string ofApp, DatabaseCopy? template)
    {
        (_server, _slot) = (server, server.Slots.Take());
        ConnectionString = server.ConnectionString(_slot, ofApp);
        Name = DatabaseName.Of(ConnectionString);
        WithSchema = new(template?.WithSchema ?? []);
        _made = new(() =>
        {
            server.Create(_slot, template is { _made.IsValueCreated: true } ? template._slot : null);
            return true;
        });
    }

    public string ConnectionString { get; }

    public DatabaseName Name { get; }

    /// <summary>The classes of contexts whose tables it is known to have.</summary>
    public ConcurrentDictionary<Type, bool> WithSchema { get; }

    public bool IsChanged { get; set; }

    public void Make() => _ = _made.Value;

    public void Dispose()
    {
        if (_made.IsValueCreated)
        {
            _server.Remove(_slot);
        }
        else
        {
            _server.Slots.Return(_slot);
        }
    }
}
