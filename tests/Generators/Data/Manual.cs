// Forms/ButtonStories.cs
[Stories]
public partial class ButtonStories
{
    static Meta<Button> Meta => new();

    public static Story<Button> WithIcon => Meta.Story()
        .Test("is visible", t => t.Expect(t.Canvas).ToBeVisibleAsync())
        .Group("when idle", g => g
            .TestEach("hides", ["Saving", "Saved"], (t, text) => t.Expect(t.Canvas).Not.ToContainTextAsync(text)));

    static Story<Button> big => Meta.Story(new() { Name = "Very large", Modes = { ["Dark"] = new() { ["theme"] = "dark" } } });

    public static Exports Exports => [big.As("Large")];
}
