namespace Consumer;

[Stories("Assets/Own")]
public static partial class OwnStories
{
    static Meta<OwnProbe> Meta => new() { Tags = ["assets"] };

    public static Story<OwnProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "own") });
}
