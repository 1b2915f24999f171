using StoryGen.Browser;

namespace StoryGen.Stages;

internal sealed class PlaywrightBrowser(IPage page) : IStageBrowser
{
    public async Task OpenAsync(Uri address)
    {
        PageUse.Exempt();

        // A streamed page may never finish loading.
        await page.GotoAsync(address.AbsoluteUri, new() { WaitUntil = WaitUntilState.Commit, Timeout = 0 });
    }

    public async Task WaitForDocumentAsync(bool complete)
    {
        PageUse.Exempt();
        await page.WaitForFunctionAsync(
            "complete => document.readyState === 'complete' || (!complete && window.storygen?.started !== undefined)",
            complete,
            new() { Timeout = 0 });
    }

    public void WatchScripts(Action<string, string> onUncaught, Action<string> onLogged)
    {
        page.PageError += (_, error) => onUncaught(error.Split('\n')[0], error);
        page.Console += (_, message) =>
        {
            // The browser's own notices, such as of a failed request, have no arguments.
            if (message is { Type: "error", Args.Count: > 0 })
            {
                onLogged(message.Text);
            }
        };
    }

    public Task LeaveAsync() => OpenAsync(new("about:blank"));
}
