namespace Specs;

/// <summary>The remedy that the manual gives for keys that Blazor Server loses.</summary>
[Stories("Fast keys")]
public partial class FastKeyStories
{
    private static Meta<SearchField> Meta => new();

    public static Story<SearchField> Bound =>
        Meta.Story()
            .Test("keeps every key", async t =>
            {
                var text = string.Concat(Enumerable.Repeat("abcdefghij", 10));
                await t.Canvas.GetByLabel("Search").PressSequentiallyAsync(text);
                await t.ShowsAsync(text);
                await t.Expect(t.Canvas.GetByLabel("Search")).ToHaveValueAsync(text);
            });
}
