namespace Consumer;

[Stories("Assets/Packaged")]
public static partial class PackagedStories
{
    static Meta<Packaged.PackagedProbe> Meta => new() { Tags = ["assets"] };

    public static Story<Packaged.PackagedProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "packaged") })
        .Test("shares its initializer's state", async t =>
            Assert.IsTrue(await t.Page.EvaluateAsync<bool>("async () => (await import('/_content/Acme.Packaged/Acme.Packaged.lib.module.js')).started")));
}
