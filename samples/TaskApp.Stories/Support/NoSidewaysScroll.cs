using System.Text;

namespace TaskApp.Stories.Support;

/// <summary>Fails any story that is wider than its viewport, unless its parameter <c>mayScrollSideways</c> is true.</summary>
internal sealed class NoSidewaysScroll : IStoryAddon
{
    public Preview Annotations => new() { Parameters = { ["mayScrollSideways"] = false }, AfterEach = CheckAsync };

    private static async Task CheckAsync(StoryContext t)
    {
        if (!t.HasPage || t.HasFailed || t.Parameters["mayScrollSideways"] is true)
        {
            return;
        }

        var excess = await t.Page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth");
        if (excess > 0)
        {
            await t.AttachAsync("too-wide.html", Encoding.UTF8.GetBytes(await t.Canvas.InnerHTMLAsync()));
            Assert.Fail($"{t.Entry.Name} is {excess} pixels wider than its viewport.");
        }
    }
}
