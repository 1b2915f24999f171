using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>
/// Shows one run by static server rendering. Each request renders anew; one that would leave the story is recorded and
/// ignored.
/// </summary>
internal sealed class StaticStage(StoryHost host, IStageBrowser browser) : HostedStage(host), IBrowserStage
{
    private volatile ServedPages? _pages;

    /// <summary>Gives the circuit of the current document. Null if that has no interactive components.</summary>
    private volatile TaskCompletionSource<StageCircuit>? _opening;
    private volatile bool _mounting;

    /// <summary>Never completes: every form post ends the old document's circuit.</summary>
    public Task Lost { get; } = new TaskCompletionSource().Task;

    public bool IsReusable => false;

    public override Task ServeAsync(HttpContext context)
    {
        _mounting = true;
        _pages?.IsShowingPage = false;
        context.Response.Cookies.Append(HostRoutes.Cookie, Id, new() { HttpOnly = true });
        context.Response.Redirect(new Uri(Story?.Navigation.Uri ?? Site.Origin.AbsoluteUri).AbsoluteUri);
        return Task.CompletedTask;
    }

    /// <summary>Null for a request that is not for a page, such as a missing image.</summary>
    public override Task? ServeOtherAsync(HttpContext context)
    {
        if (Story is not { } staged || _pages is not { } pages || !context.Request.IsForPage())
        {
            // The host has looked among the project's files already.
            if (context.Request.IsForAsset())
            {
                Journal?.Findings.AddMissingAsset(context.Request.GetEncodedPathAndQuery());
            }

            return null;
        }

        // A redirect to another site has been recorded where it was made.
        var (url, hasLeft) = (context.Request.GetEncodedUrl(), context.Request.Path == HostRoutes.LeftPath);
        var isOwnPage = !hasLeft && staged.Findings.IsOwnPage(new(url));
        if (!_mounting && !hasLeft && !(isOwnPage && HttpMethods.IsPost(context.Request.Method)))
        {
            staged.Navigation.Record(url);
        }

        _mounting = false;
        if (!isOwnPage && pages.IsShowingPage)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return Task.CompletedTask;
        }

        var request = new StaticRequest(staged, context);
        request.DocumentStarted += isInteractive =>
            _opening = isInteractive ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        context.Features.Set(PageContent.Static(Id, staged.Locale, staged.Layout, isOwnPage ? request.Canvas : null));
        return pages.ServeAsync(context, request.RenderAsync);
    }

    public override void OnCircuitOpened(StageCircuit circuit)
    {
        (Circuit = circuit).Renderer.RenderAllOnServer();
        if (Story is { } staged)
        {
            circuit.Renderer.UseServices(new LayeredServices(staged.Services, circuit.Services));
        }

        CallScript("history.connect", DotNetObjectReference.Create(this));
        Story?.Navigation.OnNewDocument();
        _opening?.TrySetResult(circuit);
    }

    public Task LoadAsync(CancellationToken cancellationToken)
    {
        // There may be no circuit to report them over.
        browser.WatchScripts(
            (message, stack) => Story?.OnScriptError(message, stack),
            text => Journal?.Findings.AddConsoleError(text)
        );
        return Task.CompletedTask;
    }

    public Task BeginAsync(StagedStory staged)
    {
        (Story, _pages) = (staged, new(staged));
        return Task.CompletedTask;
    }

    public Task MountAsync() => browser.OpenAsync(Address);

    public Task RefreshAsync() => _pages?.IsShowingPage == true ? MountAsync() : Task.CompletedTask;

    public Task SettleAsync(PageWait wait) =>
        _pages is { } pages
            ? wait.UntilSettledAsync(pages, new DocumentActivity(this, pages, browser))
            : Task.CompletedTask;

    public async Task UnmountAsync(PageWait wait)
    {
        // Interactive components are disposed with their circuit, which has to happen while the run's services still
        // exist.
        await browser.LeaveAsync(new(Site.Origin, HostRoutes.BlankPage));
        await (Circuit?.Closed ?? Task.CompletedTask);
        _pages?.IsShowingPage = false;
    }

    public async Task<PageState> ResetAsync()
    {
        (Story, _pages) = (null, null);
        return new() { ServesOneRun = true, KeepsStorage = !await browser.ForgetStorageAsync(Site.Origin) };
    }

    protected override IServiceCollection WithOwnServices(IServiceCollection services)
    {
        services.TryAddSingleton(Host.Services.GetRequiredService<IHttpContextAccessor>());
        return services;
    }

    /// <summary>Waits for the document to load, and from then on is its circuit, if it has one.</summary>
    private sealed class DocumentActivity(StaticStage stage, ServedPages pages, IStageBrowser browser) : IActivitySource
    {
        private CircuitActivity? _circuit;

        public async Task<PageActivity> LookAsync()
        {
            if (_circuit is null)
            {
                var isStreaming = pages.IsStreaming;
                await browser.WaitForDocumentAsync(complete: !isStreaming);
                _circuit = !isStreaming && stage._opening is { } opening ? new(await opening.Task, stage.Story) : null;
            }

            return _circuit is null ? new PageActivity.None() : await _circuit.LookAsync();
        }
    }
}
