using StoryGen.Browser;

namespace StoryGen.Stages;

/// <summary>One page, for stage after stage. Each stage's watchers replace those of the last.</summary>
internal sealed class PlaywrightBrowser(WarmPage warm) : IStageBrowser
{
    private const string AllButCaches = "cookies,file_systems,indexeddb,local_storage,service_workers,shared_storage";

    // The cache that stays is boot-cache.js's.
    private const string ForgetTheRest = """
        async () => {
          localStorage.clear();
          sessionStorage.clear();
          window.name = '';
          for (const name of await caches.keys()) if (name !== 'storygen') await caches.delete(name);
          for (const name of await navigator.storageBuckets?.keys() ?? []) await navigator.storageBuckets.delete(name);
        }
        """;

    private static readonly TimeSpan PollLimit = TimeSpan.FromSeconds(1);

    private readonly Lazy<Task<ICDPSession>> _devTools = new(() =>
        warm.Own.UseAsync(page => page.Context.NewCDPSessionAsync(page))
    );
    private EventHandler<string>? _onError;
    private EventHandler<IConsoleMessage>? _onMessage;
    private EventHandler<IFrame>? _onNavigated;

    private bool IsChromium => warm.Own.IsChromium;

    public async Task OpenAsync(Uri address)
    {
        // A streamed page may never finish loading.
        await GoToAsync(address.AbsoluteUri, WaitUntilState.Commit);

        // As in a new tab, there is nothing to go back to. The page reports its commit before the browser has ended the
        // navigation.
        for (var tries = 0; IsChromium && tries < 40 && !await ForgetHistoryAsync(); tries++)
        {
            await Task.Delay(25);
        }
    }

    public async Task<bool> ForgetHistoryAsync()
    {
        if (!IsChromium)
        {
            return false;
        }

        try
        {
            await SendAsync("Page.resetNavigationHistory");
            return true;
        }
        catch (PlaywrightException)
        {
            // The browser refuses in the middle of a navigation.
            return false;
        }
    }

    public async Task<bool> ForgetStorageAsync(Uri origin)
    {
        if (IsChromium)
        {
            await Task.WhenAll(
                SendAsync(
                    "Storage.clearDataForOrigin",
                    new() { ["origin"] = origin.GetLeftPart(UriPartial.Authority), ["storageTypes"] = AllButCaches }
                ),
                warm.Own.UseAsync(page => page.EvaluateAsync(ForgetTheRest))
            );
        }

        return IsChromium;
    }

    public Task WaitForDocumentAsync(bool complete) =>
        WaitForTextAsync(
            $"(document.readyState === 'complete'{(complete ? "" : " || window.storygen?.started !== undefined")}) && "
                + "'ready'"
        );

    public void WatchScripts(Action<string, string> onUncaught, Action<string> onLogged)
    {
        warm.Page.PageError -= _onError;
        warm.Page.Console -= _onMessage;
        warm.Page.PageError += _onError = (_, error) => onUncaught(error.Split('\n')[0], error);
        warm.Page.Console += _onMessage = (_, message) =>
        {
            // The browser's own notices, such as of a failed request, have no arguments.
            if (message is { Type: "error", Args.Count: > 0 })
            {
                onLogged(message.Text);
            }
        };
    }

    public void WatchAddress(Action<string> onArrived)
    {
        warm.Page.FrameNavigated -= _onNavigated;
        warm.Page.FrameNavigated += _onNavigated = (_, frame) =>
            (frame == warm.Page.MainFrame ? onArrived : null)?.Invoke(frame.Url);
    }

    public async Task<string?> WaitForTextAsync(string script)
    {
        string? text = null;
        while (text is null)
        {
            // Asked again now and then, since a test may have stopped the page's timers.
            var asking = PollAsync(script);
            text = await Task.WhenAny(asking, Task.Delay(PollLimit)) == asking ? await asking : null;
        }

        return text;
    }

    public async Task<JsonElement?> SendAsync(string method, Dictionary<string, object>? parameters = null) =>
        IsChromium
            ? await warm.Own.UseAsync(async _ => await (await _devTools.Value).SendAsync(method, parameters))
            : null;

    public Task LeaveAsync(Uri destination) => GoToAsync(destination.AbsoluteUri, WaitUntilState.DOMContentLoaded);

    // WaitForFunctionAsync would first load all of Playwright's scripts into each new document.
    private async Task<string?> PollAsync(string script)
    {
        try
        {
            var polling = $$"""
                async () => {
                  for (let tries = 0; tries < 100; tries++) {
                    const text = {{script}};
                    if (text) return text;
                    await new Promise(resume => setTimeout(resume, 5));
                  }
                }
                """;
            return await warm.Own.UseAsync(page => page.EvaluateAsync<string?>(polling));
        }
        catch (PlaywrightException error)
            when (error.Message.Contains("Execution context was destroyed", StringComparison.Ordinal))
        {
            return null;
        }
    }

    private async Task GoToAsync(string address, WaitUntilState until) =>
        await warm.Own.UseAsync(page => page.GotoAsync(address, new() { WaitUntil = until, Timeout = 0 }));
}
