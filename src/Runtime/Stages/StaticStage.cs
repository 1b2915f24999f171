using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Rendering;
using StoryGen.Running;
using StoryGen.Server;

namespace StoryGen.Stages;

/// <summary>Shows one run by static server rendering. Each request renders anew; one that would leave the story is recorded and ignored.</summary>
internal sealed class StaticStage(string id, StoryHost host) : Stage(id, host)
{
    public const string Cookie = "storygen-stage";

    /// <summary>Where redirects to other sites are sent instead.</summary>
    public const string LeftPath = HostRoutes.Prefix + "left";

    /// <summary>Marks a request that gets the page without the story.</summary>
    public static readonly object Blank = new();

    private readonly ConcurrentDictionary<StaticRequest, bool> _requests = new();
    private volatile TaskCompletionSource? _islands;
    private volatile bool _mounting;
    private volatile bool _showsPage;

    /// <summary>The browser's part of mounting and settling. Without one, whoever shows the stage opens its address.</summary>
    public IStaticBrowser? Browser { get; set; }

    public override Task ServeAsync(HttpContext context)
    {
        (_mounting, _showsPage) = (true, false);
        context.Response.Cookies.Append(Cookie, Id, new() { HttpOnly = true });
        context.Response.Redirect(new Uri(Run?.Navigation.Uri ?? Host.Address.AbsoluteUri).AbsoluteUri);
        return Task.CompletedTask;
    }

    /// <summary>Null for a request that is not for a page, such as a missing image.</summary>
    public Task? ServePageAsync(HttpContext context)
    {
        if (Run is not { } run || !context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal))
        {
            return null;
        }

        var url = context.Request.Path == LeftPath ? context.Request.Query["to"].ToString() : context.Request.GetEncodedUrl();
        var stays = context.Request.Path != LeftPath && IsOwnPage(run, new(url));
        if (!_mounting && !(stays && HttpMethods.IsPost(context.Request.Method)))
        {
            run.Navigation.Record(url);
        }

        _mounting = false;
        if (!stays && _showsPage)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return Task.CompletedTask;
        }

        context.Items[typeof(Stage)] = this;
        if (!stays)
        {
            context.Items[Blank] = true;
        }

        return RenderAsync(new(run, context));
    }

    public override void OnCircuitOpened(StageCircuit circuit)
    {
        Circuit = circuit;
        if (Run is { } run)
        {
            circuit.Renderer.UseServices(run.Services.ForComponents(circuit.Services));
        }

        _islands?.TrySetResult();
    }

    public override void OnCircuitLost()
    {
        // Expected: every form post ends the old document's circuit.
    }

    public override Task BeginAsync(StoryRun run)
    {
        Run = run;
        return Task.CompletedTask;
    }

    public override Task MountAsync() => Browser?.OpenAsync(Address) ?? Task.CompletedTask;

    public override Task RefreshAsync() => MountAsync();

    public override async Task SettleAsync(bool waitForHandlers)
    {
        var patience = new Patience();
        while (_requests.Keys.Any(request => !request.IsStreaming)
            || waitForHandlers && _requests.Keys.Any(request => !request.IsExcused) && await WaitForStreamsAsync(patience))
        {
            await Task.Delay(1, Run?.CancellationToken ?? new(canceled: true));
        }

        var streaming = !_requests.IsEmpty;
        await (Browser?.WaitForDocumentAsync(complete: !streaming) ?? Task.CompletedTask);
        if (!streaming && _islands is { } islands)
        {
            await islands.Task;
            var circuit = Circuit!;
            await Task.WhenAny(circuit.Closed, circuit.Settler.SettleAsync(waitForHandlers, CancellationToken.None)).Unwrap();
        }
    }

    public override async Task UnmountAsync()
    {
        // Islands are disposed with their circuit, which has to happen while the run's services still exist.
        await (Browser?.OpenAsync(new("about:blank")) ?? Task.CompletedTask);
        await (Circuit?.Closed ?? Task.CompletedTask);
    }

    public override Task<PageVerdict> ResetAsync()
    {
        Run = null;
        return Task.FromResult(new PageVerdict(PageNeed.NewContext));
    }

    private static bool IsOwnPage(StoryRun run, Uri url) =>
        url.AbsolutePath.Equals(new Uri(run.Navigation.InitialUri).AbsolutePath, StringComparison.OrdinalIgnoreCase)
        || RouteValues.Match(run.Story.ComponentType, url) is not null;

    private async Task<bool> WaitForStreamsAsync(Patience patience)
    {
        if (await patience.WaitAsync(() => _requests.Keys.Any(request => request.Activity.IsExecuting), CancellationToken.None))
        {
            return true;
        }

        foreach (var request in _requests.Keys)
        {
            request.IsExcused = true;
        }

        return false;
    }

    private async Task RenderAsync(StaticRequest request)
    {
        _requests[request] = true;
        try
        {
            await request.RenderAsync(onNewDocument: hasIslands =>
            {
                _showsPage = true;
                _islands = hasIslands ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
            });
        }
        finally
        {
            _requests.TryRemove(request, out _);
        }
    }
}

internal interface IStaticBrowser
{
    Task OpenAsync(Uri address);

    /// <param name="complete">False for a document that is still streaming.</param>
    Task WaitForDocumentAsync(bool complete);
}
