using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>Shows one run by static server rendering. Each request renders anew; one that would leave the story is recorded and ignored.</summary>
internal sealed class StaticStage(StoryHost host, IStageBrowser browser) : HostedStage(host), IBrowserStage
{
    private readonly ConcurrentDictionary<StaticRequest, bool> _starting = new();
    private readonly WorkList _responses = new();
    private readonly ComponentActivity _activity = new();
    private volatile TaskCompletionSource<StageCircuit>? _islands;
    private volatile bool _mounting;
    private volatile bool _showsPage;

    /// <summary>Never completes: every form post ends the old document's circuit.</summary>
    public Task Lost { get; } = new TaskCompletionSource().Task;

    public bool IsReusable => false;

    public override Task ServeAsync(HttpContext context)
    {
        (_mounting, _showsPage) = (true, false);
        context.Response.Cookies.Append(HostRoutes.Cookie, Id, new() { HttpOnly = true });
        context.Response.Redirect(new Uri(Scene?.Navigation.Uri ?? Site.Origin.AbsoluteUri).AbsoluteUri);
        return Task.CompletedTask;
    }

    /// <summary>Null for a request that is not for a page, such as a missing image.</summary>
    public override Task? ServeOtherAsync(HttpContext context)
    {
        if (Scene is not { } scene || !context.Request.IsForPage())
        {
            // The project's files have had their turn.
            if (context.Request.IsForAsset())
            {
                Journal?.Findings.AddMissingAsset(context.Request.GetEncodedPathAndQuery());
            }

            return null;
        }

        var url = context.Request.Path == HostRoutes.LeftPath ? context.Request.Query["to"].ToString() : context.Request.GetEncodedUrl();
        var stays = context.Request.Path != HostRoutes.LeftPath && scene.Watch.IsOwnPage(new(url));
        if (!_mounting && !(stays && HttpMethods.IsPost(context.Request.Method)))
        {
            scene.Navigation.Record(url);
        }

        _mounting = false;
        if (!stays && _showsPage)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return Task.CompletedTask;
        }

        if (!stays)
        {
            scene.Watch.OnNavigatedWhileLoading(url, hidesComponent: true);
        }

        var request = new StaticRequest(scene, context, isFirst: !_showsPage);
        context.Features.Set(PageContent.Static(Id, scene.Locale, scene.Layout, stays ? request.Canvas : null));
        return RenderAsync(request);
    }

    public override void OnCircuitOpened(StageCircuit circuit)
    {
        (Circuit = circuit).Renderer.RenderAllOnServer();
        if (Scene is { } scene)
        {
            circuit.Renderer.UseServices(new LayeredServices(scene.Services, circuit.Services));
        }

        Tell("history.connect", DotNetObjectReference.Create(this));
        Scene?.Navigation.OnNewDocument();
        _islands?.TrySetResult(circuit);
    }

    public Task LoadAsync(CancellationToken cancellationToken)
    {
        // There may be no circuit to report them over.
        browser.WatchScripts((message, stack) => Scene?.OnScriptError(message, stack), text => Journal?.Findings.AddConsoleError(text));
        return Task.CompletedTask;
    }

    public Task BeginAsync(Scene scene) => Task.FromResult(Scene = scene);

    public Task MountAsync() => browser.OpenAsync(Address);

    public Task RefreshAsync() => _showsPage ? MountAsync() : Task.CompletedTask;

    public async Task SettleAsync(Patience patience)
    {
        while (!_starting.IsEmpty || await patience.WaitAsync(_responses.Unfinished, _activity))
        {
            await Task.Delay(1, patience.Journal.CancellationToken);
        }

        var streaming = _responses.Unfinished.Length > 0;
        await browser.WaitForDocumentAsync(complete: !streaming);
        if (!streaming && _islands is { } islands)
        {
            var circuit = await islands.Task;
            await Task.WhenAny(circuit.Closed, SettleAsync(circuit, patience)).Unwrap();
        }
    }

    public async Task UnmountAsync(Patience patience)
    {
        // Islands are disposed with their circuit, which has to happen while the run's services still exist.
        await browser.LeaveAsync(new(Site.Origin, HostRoutes.BlankPage));
        await (Circuit?.Closed ?? Task.CompletedTask);
        _showsPage = false;
    }

    public async Task<PageVerdict> ResetAsync()
    {
        Scene = null;
        return new(await browser.ForgetStorageAsync(Site.Origin) ? PageNeed.NewDocument : PageNeed.NewContext);
    }

    protected override IServiceCollection WithOwnServices(IServiceCollection services)
    {
        services.TryAddSingleton(Host.Services.GetRequiredService<IHttpContextAccessor>());
        return services;
    }

    private Task RenderAsync(StaticRequest request)
    {
        _starting[request] = true;
        var response = request.RenderAsync(_activity, _responses, onNewDocument: hasIslands =>
        {
            _showsPage = true;
            _islands = hasIslands ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        });
        _ = Task.WhenAny(response, request.Streaming).ContinueWith(_ => _starting.TryRemove(request, out var _), TaskScheduler.Default);
        return response;
    }
}
