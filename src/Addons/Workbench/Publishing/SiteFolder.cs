using StoryGen.Workbench.Addresses;

namespace StoryGen.Workbench.Publishing;

/// <summary>
/// Where a site is written. An earlier site stays whole until the new one is ready, and no other file is touched.
/// </summary>
internal sealed class SiteFolder : IDisposable
{
    private const string Marker = "storygen-site.txt";

    private readonly string _target;

    public SiteFolder(string path)
    {
        _target = Path.GetFullPath(path);
        if (
            File.Exists(_target)
            || Directory.Exists(_target)
                && !File.Exists(Path.Join(_target, Marker))
                && new DirectoryInfo(_target).EnumerateFileSystemInfos().Any(item => !item.Name.StartsWith('.'))
        )
        {
            throw new InputException(
                $"{_target} holds other files, which a site could replace. Give -o a new or empty folder."
            );
        }

        Draft = Directory.CreateDirectory(Path.Join(_target, $".draft-{Guid.NewGuid():N}")).FullName;
        Array.ForEach(["stories", "assets"], folder => Directory.CreateDirectory(Path.Join(Draft, folder)));
        Write(
            Marker,
            "A site that \"workbench build\" wrote. The next build replaces its files, and all in stories/ and "
                + "assets/.\n"
        );
    }

    public string Draft { get; }

    public string Target => _target;

    public void Write(string name, string text) => File.WriteAllText(Path.Join(Draft, name), text);

    public void Commit()
    {
        foreach (var file in Directory.GetFiles(Draft).OrderBy(file => Path.GetFileName(file) != Marker))
        {
            File.Move(file, Path.Join(_target, Path.GetFileName(file)), overwrite: true);
        }

        foreach (var folder in Directory.GetDirectories(Draft))
        {
            var place = Path.Join(_target, Path.GetFileName(folder));
            if (Directory.Exists(place))
            {
                Directory.Delete(place, recursive: true);
            }

            Directory.Move(folder, place);
        }
    }

    public void Dispose() => Directory.Delete(Draft, recursive: true);
}
