using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// Kestrel on a loopback port of its own. It opens before the app starts, since the page and the mocks need its address
/// first.
/// </summary>
internal sealed class AppListener : IHttpApplication<IFeatureCollection>, IDisposable
{
    private readonly KestrelServer _kestrel;

    public AppListener()
    {
        var options = new KestrelServerOptions();
        options.Listen(IPAddress.Loopback, port: 0);
        _kestrel = new(
            Options.Create(options),
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance),
            NullLoggerFactory.Instance
        );
        Detached.Run(() => _kestrel.StartAsync(this, CancellationToken.None)).GetAwaiter().GetResult();

        // By name, since passkeys refuse an IP address.
        Origin = new UriBuilder(_kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single())
        {
            Host = "localhost",
        }.Uri;
    }

    /// <summary>Answers each request. With no handler there is only 404.</summary>
    public event RequestDelegate? Requested;

    public Uri Origin { get; }

    // A copy of the features, so that Kestrel keeps no app's context for the connection's next request.
    public IFeatureCollection CreateContext(IFeatureCollection contextFeatures) =>
        new FeatureCollection(contextFeatures);

    public Task ProcessRequestAsync(IFeatureCollection context)
    {
        var http = new DefaultHttpContext(context);
        if (Requested is { } answer && HostRoutes.IsLoopbackName(http.Request.Host.Host))
        {
            return answer(http);
        }

        http.Response.StatusCode = StatusCodes.Status404NotFound;
        return Task.CompletedTask;
    }

    public void DisposeContext(IFeatureCollection context, Exception? exception) { }

    /// <summary>Does not wait, since a component may block a request for good.</summary>
    public void Dispose() => _ = Task.Run(_kestrel.Dispose);
}
