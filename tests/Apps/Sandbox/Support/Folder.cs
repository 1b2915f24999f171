namespace Specs;

internal sealed class Folder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("depot").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
