namespace Specs;

[Stories("In app/Visual")]
public partial class VisualStories
{
    private static Meta<Profile> Meta => new() { InApp = true };

    /// <summary>Its port, antiforgery token, component markers and persisted state differ in each run.</summary>
    public static Story<Profile> Markup =>
        Meta.Story(new() { Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Markup } } });
}
