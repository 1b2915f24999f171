using System.Text.RegularExpressions;
using Microsoft.Playwright;
using StoryGen.Running;
using StoryGen.Server;

namespace StoryGen.Browser;

/// <summary>Sends what the browser asks for through the mocks of the run on stage, so that nothing leaves unasked.</summary>
internal sealed class BrowserRequests(StoryHost host, Func<StoryRun?> onStage, Action<string> spoil)
{
    public static Task InterceptAsync(IBrowserContext context, StoryHost host, Func<StoryRun?> onStage, Action<string> spoil) => context.RouteAsync(
        new Regex($"^(?!{Regex.Escape(host.Address.AbsoluteUri)}(_framework|_content|_blazor|_storygen)/)https?:"),
        new BrowserRequests(host, onStage, spoil).HandleAsync);

    private static HttpRequestMessage ToMessage(IRequest request)
    {
        var message = new HttpRequestMessage(new(request.Method), request.Url) { Content = request.PostDataBuffer is { } body ? new ByteArrayContent(body) : null };
        foreach (var (name, value) in request.Headers)
        {
            _ = message.Headers.TryAddWithoutValidation(name, value) || message.Content?.Headers.TryAddWithoutValidation(name, value) == true;
        }

        return message;
    }

    private async Task HandleAsync(IRoute route)
    {
        PageUse.Exempt();
        var run = onStage();
        try
        {
            await (run is null ? LoadPageAsync(route) : AnswerAsync(route, run));
        }
        catch (Exception error)
        {
            // A mock that throws stands for a network error.
            run?.Log.Console.Add($"failed: {route.Request.Method} {route.Request.Url}: {error.Message.Split('\n')[0]}");
            await Quietly.CloseAsync(() => route.AbortAsync());
        }
    }

    private Task LoadPageAsync(IRoute route) =>
        IsOwn(route.Request) || host.Assets.Stylesheets.Concat(host.Assets.Scripts).Any(listed => new Uri(host.Address, listed).AbsoluteUri == route.Request.Url)
            ? route.ContinueAsync()
            : route.AbortAsync("blockedbyclient");

    private async Task AnswerAsync(IRoute route, StoryRun run)
    {
        run.Enter();
        var request = route.Request;
        if (request.IsNavigationRequest && IsOwn(request))
        {
            await route.ContinueAsync();
            return;
        }

        if (request.IsNavigationRequest && IsOfMainPage(request, run))
        {
            run.Navigation.Record(request.Url);
            await route.FulfillAsync(new() { Status = 204 });
            return;
        }

        var message = ToMessage(request);
        var isCall = request.ResourceType is "fetch" or "xhr" or "eventsource" or "ping";
        if (await run.Network.FindAsync(message, run.CancellationToken) is { } response)
        {
            await FulfillAsync(route, response);
        }
        else if (IsOwn(request) && (!isCall || host.Assets.Find(message.RequestUri!.AbsolutePath) is not null))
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
            run.Log.Console.Add($"blocked: {request.Url} (mock it in Http, or allow it with PassThrough)");
            await LoadPageAsync(route);
        }
    }

    private static bool IsOfMainPage(IRequest request, StoryRun run)
    {
        try
        {
            return request.Frame == run.Page?.Page.MainFrame;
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
        var headers = response.Headers.Concat(response.Content.Headers)
            .Where(header => header.Key is not ("Transfer-Encoding" or "Content-Length"))
            .ToDictionary(header => header.Key, header => string.Join(header.Key == "Set-Cookie" ? "\n" : ", ", header.Value));
        if (headers.ContainsKey("Set-Cookie"))
        {
            spoil("a mocked response set a cookie");
        }

        // The browser would follow a redirect out of Playwright's sight, past the mocks.
        if (response.Headers.Location is { } location && (int)response.StatusCode is >= 300 and < 400)
        {
            throw new HttpRequestException($"A mock for the browser cannot redirect (to {location}). Respond with the final result.");
        }

        await route.FulfillAsync(new() { Status = (int)response.StatusCode, Headers = headers, BodyBytes = body });
    }

    private bool IsOwn(IRequest request) => request.Url.StartsWith(host.Address.AbsoluteUri, StringComparison.Ordinal);
}
