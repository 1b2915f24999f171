using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.FileProviders;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>The app's page with no page in it.</summary>
/// <param name="Tags">Its stylesheets and scripts.</param>
/// <param name="RoutesStatically">Whether a page needs a render mode of its own to be interactive.</param>
internal sealed record RootDocument(PageTags Tags, bool RoutesStatically)
{
    /// <summary>For the container that <see cref="RenderAsync"/> will get.</summary>
    public static void Prepare(IServiceCollection services) =>
        services
            .AddScoped<WithoutPages>()
            .AddScoped<IComponentActivator>(scope => scope.GetRequiredService<WithoutPages>());

    public static async Task<RootDocument> ReadAsync(IFileInfo file)
    {
        using var reader = new StreamReader(file.CreateReadStream());
        return new(PageTags.Of(await reader.ReadToEndAsync()), RoutesStatically: false);
    }

    /// <summary>Outside any endpoint, so that assets have their plain names, which StoryGen's host serves.</summary>
    public static async Task<RootDocument> RenderAsync(IServiceProvider app, AppProject project)
    {
        var root = app.GetRequiredService<EndpointDataSource>()
            .Endpoints.Select(endpoint => endpoint.Metadata.GetMetadata<RootComponentMetadata>())
            .FirstOrDefault(found => found is not null);
        if (root is null)
        {
            return new(PageTags.None, RoutesStatically: false);
        }

        await using var scope = app.CreateAsyncScope();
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
        app.GetRequiredService<IHttpContextAccessor>().HttpContext = context;
        try
        {
            await new RazorComponentResult(root.Type) { PreventStreamingRendering = true }.ExecuteAsync(context);
        }
        catch (Exception error)
        {
            throw new StoryException(
                $"{project.Name}'s root document, {TypeNames.Of(root.Type)}, could not be rendered for its styles and "
                    + "scripts.",
                error
            );
        }

        return new(
            PageTags.Of(Encoding.UTF8.GetString(body.ToArray())),
            scope.ServiceProvider.GetRequiredService<WithoutPages>().Router is { IsStatic: true }
        );
    }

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
