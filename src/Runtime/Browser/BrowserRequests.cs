using StoryGen.Http;

namespace StoryGen.Browser;

/// <summary>
/// Sends what the browser asks for through the mocks of the current run, so that nothing leaves unasked.
/// </summary>
internal sealed class BrowserRequests(WarmPage page, Site site)
{
    public Task InterceptAsync() =>
        page.Own.RouteAsync(
            new Regex($"^(?!{Regex.Escape(site.Origin.AbsoluteUri)}(_framework|_content|_blazor|_storygen)/)https?:"),
            HandleAsync
        );

    private async Task HandleAsync(IRoute route)
    {
        var run = page.Run;
        try
        {
            await (run is null ? LoadPageAsync(route) : AnswerAsync(route, run));
        }
        catch (Exception error)
        {
            // A mock that throws stands for a network error.
            run?.Journal.Log.Console.Add(
                $"failed: {route.Request.Method} {route.Request.Url}: {error.Message.Split('\n')[0]}"
            );
            await BestEffort.CloseAsync(() => route.AbortAsync());
        }
    }

    private static async Task<HttpResponseMessage?> FindMockAsync(IPageRun run, HttpRequestMessage request)
    {
        using var scope = RunScope.Enter(run.Journal);
        return await run.Network.FindForBrowserAsync(request);
    }

    private Task LoadPageAsync(IRoute route) =>
        IsOwn(route.Request) || site.Lists(route.Request.Url)
            ? route.ContinueAsync()
            : route.AbortAsync("blockedbyclient");

    private async Task AnswerAsync(IRoute route, IPageRun run)
    {
        var request = route.Request;
        if (request.IsNavigationRequest && IsOwn(request))
        {
            await route.ContinueAsync();
            return;
        }

        if (request.IsNavigationRequest && IsOfMainPage(request))
        {
            run.RecordNavigation(request.Url);
            await route.FulfillAsync(new() { Status = 204 });
            return;
        }

        var message = BrowserMessages.ToRequest(request.Method, request.Url, request.PostDataBuffer, request.Headers);
        var isCall = request.ResourceType is "fetch" or "xhr" or "eventsource" or "ping";
        if (await FindMockAsync(run, message) is { } response)
        {
            await FulfillAsync(route, response);
        }
        else if (IsOwn(request) && (site.HasEndpoints || site.FindAsset(message.RequestUri!.AbsolutePath) is not null))
        {
            await ModuleInstances.ContinueAsync(route, site);
        }
        else if (IsOwn(request) && run.Network.App?.TryLetThrough(message) == true)
        {
            await route.ContinueAsync(new() { Headers = BrowserMessages.HeadersOf(message) });
        }
        else if (IsOwn(request) && !isCall)
        {
            await route.ContinueAsync();
        }
        else if (isCall)
        {
            run.Network.Refuse(message);
            await route.AbortAsync("blockedbyclient");
        }
        else
        {
            // Images, fonts and the like are not worth a failure, but they are not fetched either.
            run.Journal.Log.Console.Add($"blocked: {request.Url} (mock it in Http, or allow it with PassThrough)");
            await LoadPageAsync(route);
        }
    }

    private bool IsOfMainPage(IRequest request)
    {
        try
        {
            return request.Frame == page.Page.MainFrame;
        }
        catch (PlaywrightException)
        {
            // A pop-up's first request has no frame yet.
            return false;
        }
    }

    private async Task FulfillAsync(IRoute route, HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsByteArrayAsync();
        var headers = BrowserMessages
            .HeadersOf(response)
            .ToDictionary(
                header => header.Key,
                header => string.Join(header.Key == "Set-Cookie" ? "\n" : ", ", header.Value)
            );
        if (headers.ContainsKey("Set-Cookie"))
        {
            page.PreventReuse("a mocked response set a cookie");
        }

        // The browser would follow a redirect without telling Playwright, so no mock would see it.
        if (response.Headers.Location is { } location && (int)response.StatusCode is >= 300 and < 400)
        {
            throw new HttpRequestException(
                $"A mock for the browser cannot redirect (to {location}). Respond with the final result."
            );
        }

        await route.FulfillAsync(
            new()
            {
                Status = (int)response.StatusCode,
                Headers = headers,
                BodyBytes = body,
            }
        );
    }

    private bool IsOwn(IRequest request) => site.Holds(request.Url);
}
