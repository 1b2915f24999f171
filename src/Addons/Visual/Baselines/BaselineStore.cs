namespace StoryGen.Visual;

/// <summary>Where a project's baselines are.</summary>
/// <param name="ProjectDirectory">The story project's folder.</param>
/// <param name="OwnDirectory">The folder that stands in for it, if the user has named one.</param>
internal sealed record BaselineStore(string ProjectDirectory, string? OwnDirectory)
{
    private const string Folder = "__baselines__";
    private const string Format = "v1";

    // The project's folder may be a path of the system that it was built on.
    private string Root => Path.GetFullPath(Path.Combine(ProjectDirectory, OwnDirectory ?? "."));

    public Baseline Find(StoryEntry entry, BaselineName name) =>
        Path.IsPathRooted(OwnDirectory) || Directory.Exists(ProjectDirectory)
            ? new(
                Path.Join(FolderOf(entry), name.ToString()) is var whole && File.Exists(whole)
                    ? whole
                    : Path.Join(FolderOf(entry), name.Shortened(entry.Id).ToString())
            )
            : throw new InvalidOperationException(
                $"The baselines belong in {ProjectDirectory}, where the project was built, and this machine has no "
                    + "such folder. Check the project out there, or give VisualAddon.Directory an absolute path."
            );

    public string FolderOf(StoryEntry entry)
    {
        // A linked file must not lead out of the folder that the user has named.
        var folders = entry
            .ImportPath.Split('/')
            .SkipLast(1)
            .Select(folder => folder == ".." && OwnDirectory is not null ? "_" : folder);
        return Path.GetFullPath(Path.Join([Root, .. folders, Folder, Format]));
    }

    /// <summary>The files in every folder of baselines that is this project's alone.</summary>
    public IEnumerable<string> ListFiles() => Directory.Exists(Root) ? FilesUnder(new(Root)) : [];

    private static IEnumerable<string> FilesUnder(DirectoryInfo folder)
    {
        var own = Path.Join(folder.FullName, Folder, Format);
        var children = folder
            .EnumerateDirectories(
                "*",
                new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint }
            )
            .Where(child =>
                child.Name is not (Folder or "bin" or "obj" or "node_modules" or "TestResults")
                && !child.EnumerateFiles("*.csproj").Any()
            );
        return (Directory.Exists(own) ? Directory.EnumerateFiles(own) : []).Concat(children.SelectMany(FilesUnder));
    }
}
