using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.AspNetCore.StaticAssets;
using StoryGen.Http;

namespace StoryGen.Apps;

/// <summary>
/// The routes of an app's APIs and hubs, without its pages and files. It holds on to nothing of the app.
/// </summary>
internal sealed class AppEndpoints(IServiceProvider app)
{
    private readonly Route[] _routes =
    [
        .. (app.GetService<EndpointDataSource>()?.Endpoints ?? [])
            .OfType<RouteEndpoint>()
            .Where(IsApi)
            .Select(Route.Of),
    ];

    public bool Answer(HttpMethod method, Uri url) =>
        !Site.IsReserved(url.AbsolutePath)
        && _routes.Any(route => route.Matches(method.Method, PathString.FromUriComponent(url)));

    private static bool IsApi(RouteEndpoint endpoint) =>
        endpoint.Order != int.MaxValue
        && !endpoint.Metadata.Any(data =>
            data
                is ComponentTypeMetadata
                    or PageActionDescriptor
                    or StaticAssetDescriptor
                    or ISuppressMatchingMetadata { SuppressMatching: true }
        );

    /// <param name="Matcher">Of its template.</param>
    /// <param name="Required">The controller and the action, where one template serves many.</param>
    /// <param name="Methods">Empty for any.</param>
    private sealed record Route(
        TemplateMatcher Matcher,
        IReadOnlyDictionary<string, object?> Required,
        IReadOnlyList<string> Methods
    )
    {
        public static Route Of(RouteEndpoint endpoint) =>
            new(
                new(new(endpoint.RoutePattern), new(endpoint.RoutePattern.Defaults)),
                endpoint.RoutePattern.RequiredValues,
                endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? []
            );

        public bool Matches(string method, PathString path)
        {
            var values = new RouteValueDictionary();
            return (Methods.Count == 0 || Methods.Contains(method, StringComparer.OrdinalIgnoreCase))
                && Matcher.TryMatch(path, values)
                && Required.All(required =>
                    required.Value is not string text
                    || text.Equals(values[required.Key] as string, StringComparison.OrdinalIgnoreCase)
                );
        }
    }
}
