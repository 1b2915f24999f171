namespace Consumer;

[Stories("Assets/Library")]
public static partial class LibraryStories
{
    static Meta<Library.LibraryProbe> Meta => new() { Tags = ["assets"] };

    public static Story<Library.LibraryProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "library") });
}
