using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;

namespace StoryGen.Apps;

/// <summary>
/// Takes the place of the app's own server, so that it opens no port whatever its settings say. Requests are handed to
/// it.
/// </summary>
internal sealed class AppServer : IServer
{
    private readonly ServerAddressesFeature _addresses = new();
    private readonly string _origin;
    private volatile Func<IFeatureCollection, Task>? _serve;

    public AppServer(Uri origin)
    {
        _addresses.Addresses.Add(_origin = origin.GetLeftPart(UriPartial.Authority));
        Features.Set<IServerAddressesFeature>(_addresses);
    }

    public IFeatureCollection Features { get; } = new FeatureCollection();

    public bool IsRunning => _serve is not null;

    public Task ServeAsync(IFeatureCollection request) =>
        _serve?.Invoke(request)
        ?? Task.FromResult(
            request.GetRequiredFeature<IHttpResponseFeature>().StatusCode = StatusCodes.Status503ServiceUnavailable
        );

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        _addresses.Addresses.Clear();
        _addresses.Addresses.Add(_origin);
        _serve = async request =>
        {
            var context = application.CreateContext(request);
            try
            {
                await application.ProcessRequestAsync(context);
            }
            finally
            {
                application.DisposeContext(context, exception: null);
            }
        };
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.FromResult(_serve = null);

    public void Dispose() { }
}
