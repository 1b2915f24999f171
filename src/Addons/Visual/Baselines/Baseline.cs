namespace StoryGen.Visual;

/// <summary>A baseline's file, which may not exist yet, and the candidate beside it.</summary>
internal sealed record Baseline(string Path)
{
    public const string CandidateMark = "received";

    public string CandidatePath =>
        System.IO.Path.ChangeExtension(Path, CandidateMark + System.IO.Path.GetExtension(Path));

    public async Task<byte[]?> ReadAsync() => File.Exists(Path) ? await File.ReadAllBytesAsync(Path) : null;

    public void Propose(byte[] content) => WriteWhole(CandidatePath, content);

    public void Replace(byte[] content)
    {
        WriteWhole(Path, content);
        DiscardCandidate();
    }

    public void DiscardCandidate()
    {
        if (File.Exists(CandidatePath))
        {
            File.Delete(CandidatePath);
        }
    }

    // A run that is killed leaves the old file or the new one, never half of one.
    private static void WriteWhole(string path, byte[] content)
    {
        var folder = Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        var draft = System.IO.Path.Join(folder.FullName, $"{Guid.NewGuid():N}.{CandidateMark}.tmp");
        try
        {
            using (var file = File.Create(draft))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
