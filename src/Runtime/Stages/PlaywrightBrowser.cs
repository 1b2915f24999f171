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

    public void WatchScripts(Action<string, string> onError) => page.PageError += (_, error) => onError(error.Split('\n')[0], error);

    public Task LeaveAsync() => OpenAsync(new("about:blank"));
}
