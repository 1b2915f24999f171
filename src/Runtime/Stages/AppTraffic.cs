using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Apps;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>The requests that the app answers in one run: it makes them part of the run, and knows which are unfinished.</summary>
internal sealed class AppTraffic(Scene scene, AppServer server, WebAssemblyParts webAssembly)
{
    private readonly RunUser _user = scene.Services.GetRequiredService<RunUser>();
    private readonly RunStubs? _stubs = scene.Services.GetService<RunStubs>();
    private int _unanswered;
    private int _pages;
    private volatile bool _hasShownPage;

    public ComponentActivity Activity { get; } = new();

    /// <summary>The pages that are being rendered or streamed.</summary>
    public WorkList Renders { get; } = new();

    /// <summary>Whether the browser has asked for a page and got nothing yet.</summary>
    public bool IsAnswering => Volatile.Read(ref _unanswered) > 0;

    /// <summary>How many pages have been asked for.</summary>
    public int Pages => Volatile.Read(ref _pages);

    public async Task ServeAsync(HttpContext context)
    {
        scene.Journal.Enter();
        Activity.Enter();
        foreach (var (name, value) in scene.Headers)
        {
            context.Request.Headers[name] = value;
        }

        context.User = _user.Current ?? context.User;
        context.Features.Set(this);
        try
        {
            await (context.Request.IsForPage() ? ServePageAsync(context) : ServeOtherAsync(context));
            if (context.Features.Get<IExceptionHandlerFeature>()?.Error is { } handled && !(handled is ObjectDisposedException && scene.Journal.IsTearingDown))
            {
                scene.Journal.Errors.Abort(handled);
            }
        }
        catch (ObjectDisposedException) when (scene.Journal.IsTearingDown)
        {
            // The page's last request, such as Blazor's farewell, has crossed the app's end.
            context.Abort();
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            scene.Journal.Errors.Abort(error);
            throw;
        }
    }

    private async Task ServeOtherAsync(HttpContext context)
    {
        var address = context.Request.GetEncodedPathAndQuery();
        context.Response.OnStarting(() =>
        {
            if (context.Response.StatusCode == StatusCodes.Status404NotFound && context.Request.IsForAsset())
            {
                scene.Journal.Findings.AddMissingAsset(address);
            }

            return Task.CompletedTask;
        });
        var isBackground = Site.IsReserved(address) || context.Request.Headers.Upgrade.Count > 0 || context.Request.Headers.Accept == "text/event-stream";
        var response = server.ServeAsync(context.Features);
        await (isBackground ? response : scene.Network.Unanswered.Add(response, $"the app's answer to {context.Request.Method} {address}", blocksScript: true));
    }

    private async Task ServePageAsync(HttpContext context)
    {
        var isAnswered = false;
        Interlocked.Increment(ref _pages);
        Interlocked.Increment(ref _unanswered);
        context.Response.OnStarting(() =>
        {
            OnPageStarting(context);
            return Task.FromResult(Answer());
        });
        try
        {
            await (context.Request.IsForDocument() ? ScriptInjection.AroundAsync(context, () => server.ServeAsync(context.Features)) : server.ServeAsync(context.Features));
        }
        finally
        {
            Answer();
        }

        int Answer() => Interlocked.Exchange(ref isAnswered, true) ? 0 : Interlocked.Decrement(ref _unanswered);
    }

    private void OnPageStarting(HttpContext context)
    {
        var (response, isFirst) = (context.Response, !_hasShownPage);
        if (response.StatusCode is >= 300 and < 400 && Uri.TryCreate(new(context.Request.GetEncodedUrl()), response.Headers.Location, out var target))
        {
            if (isFirst)
            {
                scene.Watch.OnNavigatedWhileLoading(target.AbsoluteUri, hidesComponent: true);
            }

            // The browser follows redirects out of Playwright's sight, so one to another site must not reach it.
            if (!scene.Network.Site.Holds(target.AbsoluteUri))
            {
                scene.Navigation.Record(target.AbsoluteUri);
                response.Headers.Location = HostRoutes.LeftPath;
            }

            return;
        }

        _hasShownPage = true;
        if (context.Features.Get<IExceptionHandlerFeature>()?.Error is { } handled)
        {
            scene.Journal.Errors.Abort(handled);
        }
        else if (response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            scene.Watch.OnErrorStatus(response.StatusCode, hidesComponent: isFirst);
        }
        else if (isFirst && Pages == 1 && context.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is { } page)
        {
            scene.Watch.OnServed(page.Type);
        }
    }

    private async Task RenderAsync(IRazorComponentEndpointInvoker invoker, HttpContext context, BlazorInternals renderer)
    {
        // So that it is listed before anything is sent.
        await Task.Yield();
        if (context.Request.IsForDocument())
        {
            webAssembly.OnNewDocument();
        }

        renderer.WatchRenderModes(webAssembly.OnRenderMode);
        _stubs?.OnPageStarting(context.Request.IsForDocument());
        await invoker.Render(context);
        _stubs?.OnPageRendered(renderer.Dispatcher);
        scene.Watch.OnCaught(renderer.CaughtOutside(scene.Watch.Component));
    }

    /// <summary>Starts each page's rendering on its dispatcher, since a hold cannot be traced through a call onto that.</summary>
    internal sealed class Invoker(IRazorComponentEndpointInvoker app) : IRazorComponentEndpointInvoker
    {
        public Task Render(HttpContext context)
        {
            var (traffic, renderer) = (context.Features.Get<AppTraffic>(), BlazorInternals.OfRequest(context.RequestServices));
            return traffic is null ? app.Render(context) : renderer.Dispatcher.InvokeAsync(() => traffic.Renders.Add(traffic.RenderAsync(app, context, renderer), "the streamed page"));
        }
    }
}
