using System.Security.Claims;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>The app's page with no page in it.</summary>
/// <param name="Tags">Its stylesheets and scripts.</param>
/// <param name="BasePath">Its <c>base</c> element's path, such as <c>/</c> or <c>/shop/</c>.</param>
/// <param name="RoutesStatically">Whether a page needs a render mode of its own to be interactive.</param>
internal sealed partial record RootDocument(PageTags Tags, string BasePath, bool RoutesStatically)
{
    /// <summary>For the container of the app that <see cref="ReadAsync"/> will get.</summary>
    public static void Prepare(IServiceCollection services)
    {
        // For a host page behind a fallback policy.
        var user = new RunUser(new(new ClaimsIdentity([new(ClaimTypes.Name, "StoryGen")], "StoryGen")));
        AppUser.Add(services.AddSingleton(user), user);
        services
            .AddScoped<WithoutPages>()
            .AddScoped<IComponentActivator>(scope => scope.GetRequiredService<WithoutPages>());
    }

    public static async Task<RootDocument> ReadAsync(RunningApp app, AppProject project)
    {
        await using var scope = app.Services.CreateAsyncScope();
        using var body = new MemoryStream();
        var context = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            Request =
            {
                Method = "GET",
                Scheme = "http",
                Host = new("localhost"),
                Path = "/",
            },
            Response = { Body = body },
        };
        var root = app
            .Services.GetService<EndpointDataSource>()
            ?.Endpoints.Select(endpoint => endpoint.Metadata.GetMetadata<RootComponentMetadata>())
            .FirstOrDefault(found => found is not null);
        try
        {
            await (root is null ? RequestHostPageAsync(app, context, project) : RenderAsync(root.Type, context));
        }
        catch (Exception error)
        {
            throw new StoryException(
                $"{project.Name}'s root document{(root is null ? "" : $", {TypeNames.Of(root.Type)},")} could not be "
                    + "rendered for its styles and scripts.",
                error
            );
        }

        var html = Encoding.UTF8.GetString(body.ToArray());
        var basePath = Base().Match(html) is { Success: true } found ? found.Groups["path"].Value : "/";
        var tags = PageTags.Of(
            WithPlainAddresses(html, basePath, app.Services.GetRequiredService<IWebHostEnvironment>())
        );
        return new(
            tags,
            basePath,
            scope.ServiceProvider.GetRequiredService<WithoutPages>().Router is { IsStatic: true } && root is not null
        );
    }

    // Outside any endpoint, so that assets have their plain names.
    private static Task RenderAsync(Type root, HttpContext context)
    {
        context.RequestServices.GetRequiredService<IHttpContextAccessor>().HttpContext = context;
        return new RazorComponentResult(root) { PreventStreamingRendering = true }.ExecuteAsync(context);
    }

    /// <summary>
    /// For <c>_Host.cshtml</c> or <c>index.html</c>, which an app gives for any address that it does not know.
    /// </summary>
    private static async Task RequestHostPageAsync(RunningApp app, HttpContext context, AppProject project)
    {
        (context.Request.Path, context.Request.Headers.Accept) = ("/storygen-root-document", "text/html");
        await AppUser.OnBrowserRequestAsync(context, app.Services);
        await app.Server.ServeAsync(context.Features);
        await context.Response.BodyWriter.FlushAsync();
        if (context.Response.StatusCode != StatusCodes.Status200OK)
        {
            context.Response.Body.SetLength(0);
            Warnings.Add(
                $"{project.Name} has no root component, and its fallback page answered with status "
                    + $"{context.Response.StatusCode}. Stories that are shown alone get none of its styles and "
                    + "scripts, unless the preview lists them in Stylesheets and Scripts."
            );
        }
    }

    /// <summary>StoryGen's host serves the app's files from its root, and without their fingerprints.</summary>
    private static string WithPlainAddresses(string html, string basePath, IWebHostEnvironment web) =>
        Address()
            .Replace(html, address =>
            {
                var path = address.Value.StartsWith(basePath, StringComparison.Ordinal)
                    ? address.Value[(basePath.Length - 1)..]
                    : address.Value;
                var plain = Fingerprint().Replace(path, "");
                return
                    !web.WebRootFileProvider.GetFileInfo(path).Exists
                    && web.WebRootFileProvider.GetFileInfo(plain).Exists
                    ? plain
                    : path;
            });

    [GeneratedRegex("""<base\s[^>]*href=["'](?<path>/[^"']+/)["']""", RegexOptions.IgnoreCase)]
    private static partial Regex Base();

    [GeneratedRegex("""(?<=<(link|script)\b[^>]*\b(href|src)=")[^"]+""", RegexOptions.IgnoreCase)]
    private static partial Regex Address();

    [GeneratedRegex(@"\.[a-z0-9]{10}(?=\.[\w.]+$)")]
    private static partial Regex Fingerprint();

    private sealed class WithoutPages(IServiceProvider services) : IComponentActivator
    {
        public Blank? Router { get; private set; }

        // The templates' dialog has a script that needs the dialog's markup.
        public IComponent CreateInstance(Type componentType) =>
            componentType == typeof(Router) ? Router = new()
            : componentType.Name == "ReconnectModal" ? new Blank()
            : (IComponent)ActivatorUtilities.CreateInstance(services, componentType);
    }

    private sealed class Blank : ComponentBase
    {
        public bool IsStatic { get; private set; }

        public override Task SetParametersAsync(ParameterView parameters) =>
            Task.FromResult(IsStatic = AssignedRenderMode is null);
    }
}
