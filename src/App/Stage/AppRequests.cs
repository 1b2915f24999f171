using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stages;

namespace StoryGen.Apps;

/// <summary>Hands one run's requests to the app, and gives the run what the app throws.</summary>
internal sealed class AppRequests(StagedStory staged, AppServer server, WebAssemblyParts webAssembly)
{
    public ServedPages Pages { get; } = new(staged);

    public async Task ServeAsync(HttpContext context)
    {
        context.Features.Set(webAssembly);
        try
        {
            await Pages.ServeAsync(context, () =>
                context.Request.IsForPage() ? ServePageAsync(context) : ServeOtherAsync(context)
            );
            if (
                context.Features.Get<IExceptionHandlerFeature>()?.Error is { } handled
                && !(handled is ObjectDisposedException && staged.Journal.IsTearingDown)
            )
            {
                staged.Journal.Errors.Abort(handled);
            }
        }
        catch (ObjectDisposedException) when (staged.Journal.IsTearingDown)
        {
            // The page's last request, such as Blazor's disconnect, came while the app was stopping.
            context.Abort();
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            staged.Journal.Errors.Abort(error);
            throw;
        }
    }

    private Task ServePageAsync(HttpContext context) =>
        context.Request.IsForDocument()
            ? ScriptInjection.AroundAsync(context, () => server.ServeAsync(context.Features))
            : server.ServeAsync(context.Features);

    private async Task ServeOtherAsync(HttpContext context)
    {
        var address = context.Request.GetEncodedPathAndQuery();
        context.Response.OnStarting(() =>
        {
            if (context.Response.StatusCode == StatusCodes.Status404NotFound && context.Request.IsForAsset())
            {
                staged.Journal.Findings.AddMissingAsset(address);
            }

            return Task.CompletedTask;
        });
        var isBackground =
            Site.IsReserved(address)
            || context.Request.Headers.Upgrade.Count > 0
            || context.Request.Headers.Accept == "text/event-stream";
        var response = server.ServeAsync(context.Features);
        await (
            isBackground
                ? response
                : staged.Network.Unanswered.Add(
                    response,
                    $"the app's answer to {context.Request.Method} {address}",
                    blocksScript: true
                )
        );
    }

    /// <summary>Wraps the app's own service, so that the run follows each page's rendering.</summary>
    internal sealed class Invoker(IRazorComponentEndpointInvoker app) : IRazorComponentEndpointInvoker
    {
        public Task Render(HttpContext context)
        {
            if (
                context.Features.Get<ServedRequest>() is not { } request
                || context.Features.Get<WebAssemblyParts>() is not { } webAssembly
            )
            {
                return app.Render(context);
            }

            if (context.Request.IsForDocument())
            {
                webAssembly.OnNewDocument();
            }

            var renderer = BlazorInternals.OfRequest(context.RequestServices);
            renderer.WatchRenderModes(webAssembly.OnRenderMode);
            return request.Pages.RenderAsync(context, renderer, app);
        }
    }
}
