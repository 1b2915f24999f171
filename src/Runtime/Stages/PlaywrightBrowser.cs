using StoryGen.Browser;

namespace StoryGen.Stages;

internal sealed class PlaywrightBrowser(IPage page) : IStageBrowser
{
    /// <summary>One for each page, which outlives its stages.</summary>
    private static readonly ConditionalWeakTable<IPage, Task<ICDPSession>> DevTools = [];

    private bool IsChromium => page.Context.Browser?.BrowserType.Name == BrowserType.Chromium;

    public async Task OpenAsync(Uri address)
    {
        // A streamed page may never finish loading.
        await GoToAsync(address.AbsoluteUri, WaitUntilState.Commit);

        // As in a new tab, there is nothing to go back to. The page reports its commit before the browser has ended the navigation.
        for (var tries = 0; IsChromium && tries < 40 && !await ForgetHistoryAsync(); tries++)
        {
            await Task.Delay(25);
        }
    }

    public async Task<bool> ForgetHistoryAsync()
    {
        PageUse.Exempt();
        if (!IsChromium)
        {
            return false;
        }

        try
        {
            await (await DevTools.GetValue(page, page.Context.NewCDPSessionAsync)).SendAsync("Page.resetNavigationHistory");
            return true;
        }
        catch (PlaywrightException)
        {
            // The browser refuses in the middle of a navigation.
            return false;
        }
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

    public void WatchAddress(Action<string> onArrived) => page.FrameNavigated += (_, frame) => (frame == page.MainFrame ? onArrived : null)?.Invoke(frame.Url);

    public async Task<string?> WaitForTextAsync(string script)
    {
        PageUse.Exempt();

        // A text's handle holds its value, which could not be asked for once the page has moved on.
        return (await page.WaitForFunctionAsync(script, arg: null, new() { Timeout = 0, PollingInterval = 10 })).ToString();
    }

    public Task LeaveAsync(Uri destination) => GoToAsync(destination.AbsoluteUri, WaitUntilState.DOMContentLoaded);

    private async Task GoToAsync(string address, WaitUntilState until)
    {
        PageUse.Exempt();
        await page.GotoAsync(address, new() { WaitUntil = until, Timeout = 0 });
    }
}
