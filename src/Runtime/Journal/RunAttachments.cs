namespace StoryGen.Journal;

/// <summary>The files that a run leaves for people to look at.</summary>
internal sealed class RunAttachments(string id, string? resultsDirectory)
{
    // Two processes may be given the same results directory.
    private static readonly string ThisProcess = FormattableString.Invariant(
        $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Environment.ProcessId}"
    );

    private static readonly ConcurrentDictionary<string, Lazy<string>> Folders = new();

    private readonly ConcurrentQueue<Attachment> _files = new();

    public IReadOnlyList<Attachment> All => [.. _files.Distinct()];

    private string Folder =>
        Folders
            .GetOrAdd(Path.Join(resultsDirectory ?? AppContext.BaseDirectory, "storygen", "runs"), runs =>
                new(() => Prepare(runs))
            )
            .Value;

    /// <summary>Where the attachment of this name is kept. Its folder exists afterwards.</summary>
    public string PathOf(string name) =>
        Path.Join(
            Directory.CreateDirectory(Path.Join(Folder, FileNames.From(id))).FullName,
            FileNames.WithExtension(name)
        );

    public async Task<string> AddAsync(string name, ReadOnlyMemory<byte> content)
    {
        await File.WriteAllBytesAsync(PathOf(name), content);
        return Add(name);
    }

    /// <summary>For a file that has been written to <see cref="PathOf"/>.</summary>
    public string Add(string name)
    {
        var path = PathOf(name);
        _files.Enqueue(new(name, path));
        return path;
    }

    // Test runners copy what they need, so yesterday's files would only pile up.
    private static string Prepare(string runs)
    {
        foreach (
            var old in Directory
                .CreateDirectory(runs)
                .EnumerateDirectories()
                .Where(run => run.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1))
        )
        {
            try
            {
                old.Delete(recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Open in a viewer, or being deleted by another run.
            }
        }

        return Path.Join(runs, ThisProcess);
    }
}

internal sealed record Attachment(string Name, string Path);
