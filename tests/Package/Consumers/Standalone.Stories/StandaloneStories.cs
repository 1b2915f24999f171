namespace Consumer;

[Stories("Assets/Standalone")]
public static partial class StandaloneStories
{
    static Meta<Standalone.StandaloneProbe> Meta => new() { Tags = ["assets"] };

    public static Story<Standalone.StandaloneProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "standalone") });
}
