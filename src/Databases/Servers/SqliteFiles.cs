namespace StoryGen.Databases;

/// <summary>SQLite databases in a temporary folder. A locked file beside it shows that its session is alive.</summary>
internal sealed class SqliteFiles : DatabaseServer
{
    public const string Tables = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')";

    private static readonly string[] Suffixes = ["", "-wal", "-shm", "-journal"];

    private readonly string _folder;
    private readonly FileStream _alive;

    public SqliteFiles()
    {
        _folder = Path.Join(Path.GetTempPath(), Id);
        _alive = Lock(_folder);
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(_folder);
        }
        else
        {
            Directory.CreateDirectory(
                _folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        }

        foreach (
            var other in Directory
                .GetDirectories(Path.GetTempPath(), "storygen_*")
                .Where(folder => IsId(Path.GetFileName(folder)) && folder != _folder)
        )
        {
            TryTo(() =>
            {
                using var ended = Lock(other);
                Directory.Delete(other, recursive: true);
            });
        }
    }

    /// <summary>Nothing here has to survive a crash.</summary>
    public override string SetUpSql => "PRAGMA synchronous = OFF";

    public override string TablesSql => Tables;

    public override string ConnectionString(int slot, string ofApp) =>
        Combine(
            ofApp,
            ["Foreign Keys", "Recursive Triggers", "Default Timeout"],
            new() { ["Data Source"] = PathOf(slot), ["Pooling"] = false }
        );

    public override void Create(int slot, int? template)
    {
        // The log holds the latest rows if the first start has left a connection open.
        foreach (
            var suffix in template is { } source
                ? Suffixes[..2].Where(suffix => File.Exists(PathOf(source) + suffix))
                : []
        )
        {
            File.Copy(PathOf(template!.Value) + suffix, PathOf(slot) + suffix);
        }
    }

    // Windows keeps a file that is still open, and then its name is not used again.
    public override void Remove(int slot) =>
        TryTo(() =>
        {
            Array.ForEach(Suffixes, suffix => File.Delete(PathOf(slot) + suffix));
            Slots.Return(slot);
        });

    public override void Dispose()
    {
        TryTo(() => Directory.Delete(_folder, recursive: true));
        _alive.Dispose();
    }

    private static FileStream Lock(string folder) =>
        new(
            $"{folder}.lock",
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 0,
            FileOptions.DeleteOnClose
        );

    private static void TryTo(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is in use or another user's. A later session tries again.
        }
    }

    private string PathOf(int slot) => Path.Join(_folder, $"{slot}.db");
}
