using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>
/// Watches the pages that are rendered on the server in one run, by StoryGen's host or by the app. It makes their
/// requests part of the run, turns redirects and error statuses into findings, and knows which responses have not
/// ended.
/// </summary>
internal sealed class ServedPages(StagedStory staged) : IActivitySource
{
    private readonly RunStubs? _stubs = staged.Services.GetService<RunStubs>();
    private readonly WorkList _renders = new();
    private int _unanswered;
    private int _requested;
    private volatile bool _isShowingPage;

    public ComponentActivity Code { get; } = new();

    /// <summary>How many pages have been asked for.</summary>
    public int Requested => Volatile.Read(ref _requested);

    public bool IsStreaming => _renders.Unfinished.Length > 0;

    /// <summary>False until a response has been a page, and not a redirect.</summary>
    public bool IsShowingPage
    {
        get => _isShowingPage;
        set => _isShowingPage = value;
    }

    public Task<PageActivity> LookAsync() =>
        Task.FromResult<PageActivity>(
            Volatile.Read(ref _unanswered) > 0
                ? new PageActivity.Navigating()
                : new PageActivity.Quiet(_renders.Unfinished, Code)
        );

    /// <summary>Answers any request as part of the run, with the story's headers.</summary>
    public async Task ServeAsync(HttpContext context, Func<Task> respond)
    {
        using var scope = RunScope.Enter(staged.Journal, Code);
        foreach (var (name, value) in staged.Headers)
        {
            context.Request.Headers[name] = value;
        }

        context.Features.Set(new ServedRequest(this, isFirstPage: !IsShowingPage));
        await (context.Request.IsForPage() ? ServePageAsync(context, respond) : respond());
    }

    /// <summary>
    /// Renders a request's page. That starts on the dispatcher, since a hold cannot be traced through a call onto it.
    /// </summary>
    public Task RenderAsync(HttpContext context, BlazorInternals renderer, IRazorComponentEndpointInvoker invoker) =>
        renderer.Dispatcher.InvokeAsync(() =>
            _renders.Add(RenderPageAsync(context, renderer, invoker), "the streamed page")
        );

    private async Task ServePageAsync(HttpContext context, Func<Task> respond)
    {
        var isAnswered = false;
        Interlocked.Increment(ref _requested);
        Interlocked.Increment(ref _unanswered);
        context.Response.OnStarting(() =>
        {
            OnResponseStarting(context);
            return Task.FromResult(CountAsAnswered());
        });
        try
        {
            await respond();
        }
        finally
        {
            CountAsAnswered();
        }

        int CountAsAnswered() =>
            Interlocked.Exchange(ref isAnswered, true) ? 0 : Interlocked.Decrement(ref _unanswered);
    }

    private async Task RenderPageAsync(
        HttpContext context,
        BlazorInternals renderer,
        IRazorComponentEndpointInvoker invoker
    )
    {
        // So that it is listed before anything is sent.
        await Task.Yield();
        _stubs?.OnPageStarting(context.Request.IsForDocument());
        await invoker.Render(context);
        _stubs?.OnPageRendered(renderer.Dispatcher);
        staged.Findings.OnCaught(renderer.CaughtOutside(staged.Findings.Component));

        // These two can come while the page streams, when its status has been sent.
        var request = context.Features.GetRequiredFeature<ServedRequest>();
        if (request.IsNotFound)
        {
            staged.Findings.OnNotFound(hidesComponent: request.IsFirstPage);
        }

        if (
            request.IsFirstPage
            && IsShowingPage
            && staged.Journal.Thrown.Last(error => error is NavigationException) is NavigationException redirect
        )
        {
            staged.Findings.OnNavigatedWhileLoading(redirect.Location, hidesComponent: true);
        }
    }

    private void OnResponseStarting(HttpContext context)
    {
        var (status, request) = (context.Response.StatusCode, context.Features.GetRequiredFeature<ServedRequest>());
        if (
            status is >= 300 and < 400
            && Uri.TryCreate(new(context.Request.GetEncodedUrl()), context.Response.Headers.Location, out var target)
        )
        {
            OnRedirect(context.Response, target.AbsoluteUri, request.IsFirstPage);
            return;
        }

        IsShowingPage = true;
        if (context.Features.Get<IExceptionHandlerFeature>()?.Error is { } handled)
        {
            staged.Journal.Errors.Abort(handled);
        }
        else if (status >= StatusCodes.Status400BadRequest && !request.IsNotFound)
        {
            staged.Findings.OnErrorStatus(status, hidesComponent: request.IsFirstPage);
        }
        else if (
            Requested == 1
            && context.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type is { } page
            && page != typeof(StageDocument)
        )
        {
            staged.Findings.OnServed(page);
        }
    }

    private void OnRedirect(HttpResponse response, string target, bool isFirstPage)
    {
        if (isFirstPage)
        {
            staged.Findings.OnNavigatedWhileLoading(target, hidesComponent: true);
        }

        // The browser follows a redirect without telling Playwright, so one to another site must not reach it.
        if (!staged.Network.Site.Holds(target))
        {
            staged.Navigation.Record(target);
            response.Headers.Location = HostRoutes.LeftPath;
        }
    }
}

/// <summary>A feature of each request that <see cref="ServedPages"/> watches.</summary>
internal sealed class ServedRequest(ServedPages pages, bool isFirstPage)
{
    public ServedPages Pages => pages;

    /// <summary>
    /// Whether no page had been shown before, so that what goes wrong here hides the story's component.
    /// </summary>
    public bool IsFirstPage => isFirstPage;

    /// <summary>Whether the page has called <c>NavigationManager.NotFound()</c>.</summary>
    public bool IsNotFound { get; set; }
}
