using Microsoft.AspNetCore.Builder;
using StoryGen.Http;

namespace StoryGen.Server;

/// <summary>Takes those of the host's requests that are meant for the user's app.</summary>
internal interface IRequestForwarder
{
    /// <summary>Null leaves the request to the host.</summary>
    Task? TryServeAsync(HttpContext context);
}

/// <summary>What the host answers: web assets, Blazor's hub, and the documents of open stages.</summary>
internal static class HostRoutes
{
    public const string StageScript = Site.Prefix + "stage.js";
    public const string StagePrefix = Site.Prefix + "stage/";
    public const string StoragePrefix = Site.Prefix + "storage/";
    public const string BlankPage = Site.Prefix + "blank";
    public const string BlazorScript = "/_framework/blazor.web.js";

    /// <summary>Where redirects to other sites are sent instead.</summary>
    public const string LeftPath = Site.Prefix + "left";

    /// <summary>Holds the id of the page that answers a browser's other requests.</summary>
    public const string Cookie = "storygen-stage";

    private static readonly string[] StageScriptParts =
    [
        "stage.js",
        "findings.js",
        "script-elements.js",
        "frame-history.js",
        "history.js",
        "leftovers.js",
        "modules.js",
        "globals.js",
        "reset.js",
    ];

    private static readonly Dictionary<string, Lazy<byte[]>> Scripts = new()
    {
        [StageScript] = new(() =>
            Encoding.UTF8.GetBytes(string.Concat(StageScriptParts.Select(EmbeddedFiles.ReadText)))
        ),
        [BlazorScript] = new(() => Encoding.UTF8.GetBytes(BlazorScripts.Read())),
    };

    public static void Map(WebApplication app, StoryHost host, IRequestForwarder? forwarder)
    {
        var guard = new SiteGuard();
        app.Use(
            (context, next) =>
                IsLoopbackName(context.Request.Host.Host)
                    ? next(context)
                    : Refuse(context, StatusCodes.Status400BadRequest)
        );
        app.Use(
            (context, next) =>
                guard.ServeAsync(
                    context,
                    isStage: context.Request.Path.Value?.StartsWith(StagePrefix, StringComparison.Ordinal) == true,
                    next
                )
        );
        app.Use((context, next) => forwarder?.TryServeAsync(context) ?? next(context));
        app.Use((context, next) => host.Middleware?.Invoke(context, next) ?? next(context));
        app.Use(
            (context, next) =>
                context.Request.Path == BlazorScript && !BlazorScripts.FitsProjects
                    ? ServeAsync(context, host)!
                    : next(context)
        );
        app.UseStaticFiles(new StaticFileOptions { ServeUnknownFileTypes = true, FileProvider = host.Assets });
        app.Use((context, next) => ServeAsync(context, host) ?? next(context));
        app.UseRouting();
        app.MapRazorComponents<StageDocument>()
            .AddInteractiveServerRenderMode(hub => hub.DisableWebSocketCompression = true);
    }

    // A web page whose own name resolves to 127.0.0.1 must not be able to read the project's assets.
    public static bool IsLoopbackName(string name) => name is "127.0.0.1" or "localhost";

    private static Task? ServeAsync(HttpContext context, StoryHost host)
    {
        var path = context.Request.Path.Value ?? "/";
        if (Scripts.TryGetValue(path, out var script))
        {
            return Results.Bytes(script.Value, "text/javascript; charset=utf-8").ExecuteAsync(context);
        }

        if (path == BlankPage)
        {
            return Results.Text("The story has ended.").ExecuteAsync(context);
        }

        if (path.StartsWith(StagePrefix, StringComparison.Ordinal))
        {
            return host.Find(path[StagePrefix.Length..])?.ServeAsync(context)
                ?? Refuse(context, StatusCodes.Status404NotFound);
        }

        if (path.StartsWith(StoragePrefix, StringComparison.Ordinal))
        {
            return StorageSeed.ServeAsync(
                context.Response,
                host.Find(path[StoragePrefix.Length..])?.Storage?.Take() ?? ""
            );
        }

        return !Site.IsReserved(path) || path == LeftPath
            ? host.Find(context.Request.Cookies[Cookie])?.ServeOtherAsync(context)
            : null;
    }

    private static Task Refuse(HttpContext context, int status)
    {
        context.Response.StatusCode = status;
        return Task.CompletedTask;
    }
}
