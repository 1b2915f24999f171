using TaskApp.Notes;

namespace TaskApp.Stories.Notes;

[Stories("Notes/Scratchpad")]
public partial class ScratchpadStories
{
    static Meta<Scratchpad> Meta => new() { TimeZone = "UTC" };

    public static Story<Scratchpad> WithADraft => Meta.Story(new()
    {
        LocalStorage = { ["draft"] = "Call the plumber", ["saved"] = "2025-03-14T08:30:00Z" },
        Play = t => t.Expect(t.Canvas.GetByLabel("Draft")).ToHaveValueAsync("Call the plumber"),
    })
        .Test("tells the time as it is in Auckland", new() { TimeZone = "Pacific/Auckland" }, async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved at 21:30."))
        .Test("keeps a change", async t =>
        {
            await t.Canvas.GetByLabel("Draft").FillAsync("Call the roofer");
            await t.Canvas.GetByLabel("Draft").BlurAsync();
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved at 09:00.");
            await t.MountAsync();
            await t.Expect(t.Canvas.GetByLabel("Draft")).ToHaveValueAsync("Call the roofer");
        });
}
