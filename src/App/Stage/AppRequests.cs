using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Extensions;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stages;

namespace StoryGen.Apps;

/// <summary>Hands one run's requests to the app, and gives the run what the app throws.</summary>
internal sealed class AppRequests(StagedStory staged, RunningApp running, WebAssemblyParts webAssembly)
{
    public ServedPages Pages { get; } = new(staged);

    public Task ServeAsync(HttpContext context) =>
        AppErrors.ReportAsync(context, staged.Journal, () => Pages.ServeAsync(context, async () =>
            {
                context.Features.Set(webAssembly);
                await (
                    context.Request.Headers.ContainsKey(AppNetwork.Header)
                        ? Task.CompletedTask
                        : AppUser.OnBrowserRequestAsync(context, running.Services)
                );
                await (context.Request.IsForPage() ? ServePageAsync(context) : ServeOtherAsync(context));
            }));

    private Task ServePageAsync(HttpContext context) =>
        context.Request.IsForDocument()
            ? ScriptInjection.AroundAsync(context, () => running.Server.ServeAsync(context.Features))
            : running.Server.ServeAsync(context.Features);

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
            Site.IsReserved(WithinApp(address))
            || context.Request.Headers.Upgrade.Count > 0
            || context.Request.Headers.Accept == "text/event-stream";
        var response = running.Server.ServeAsync(context.Features);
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

    private string WithinApp(string address) =>
        address.StartsWith(staged.Findings.BasePath, StringComparison.Ordinal)
            ? address[(staged.Findings.BasePath.Length - 1)..]
            : address;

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
