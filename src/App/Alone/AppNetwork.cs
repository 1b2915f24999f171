using Microsoft.AspNetCore.Http.Features;
using StoryGen.Http;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>Lets a run's requests through to its app, and to what is <c>Reachable</c>.</summary>
internal sealed class AppNetwork : IAppNetwork
{
    /// <summary>
    /// On the requests that a run's own code sends to its app. Stories that are shown alone share an origin, so its
    /// value names the run.
    /// </summary>
    public const string Header = "StoryGen-Run";

    private static readonly ConcurrentDictionary<string, AppNetwork> Forwarded = new();

    private readonly string _id = StoryHost.NewPageId();
    private readonly RunningApp _app;
    private readonly Uri? _origin;
    private readonly AppEndpoints? _endpoints;
    private RunJournal? _journal;

    /// <param name="app">The run's.</param>
    /// <param name="origin">Where it is served, if anywhere.</param>
    /// <param name="endpoints">What it answers there. Null is everything.</param>
    public AppNetwork(RunningApp app, Uri? origin, AppEndpoints? endpoints)
    {
        (_app, _origin, _endpoints) = (app, origin, endpoints);
        if (origin is not null)
        {
            app.Connections.Allow(HostAndPort.Of(origin));
        }
    }

    /// <summary>Answers a request to StoryGen's host that names a run. Null for any other.</summary>
    public static Task? TryServeAsync(HttpContext context) =>
        context.Request.Headers[Header] is [{ } id] && Forwarded.TryGetValue(id, out var network)
            ? network.ServeAsync(context)
            : null;

    /// <summary>Takes this run's requests from StoryGen's host, until the result is disposed.</summary>
    public IDisposable Forward(RunJournal journal)
    {
        (_journal, Forwarded[_id]) = (journal, this);
        return new Forwarding(_id);
    }

    public bool TryLetThrough(HttpRequestMessage request)
    {
        var url = request.RequestUri!;
        request.Headers.Remove(Header);
        if (_origin is null || HostAndPort.Of(url) != HostAndPort.Of(_origin))
        {
            return _app.Connections.IsReachable(HostAndPort.Of(url));
        }

        if (_endpoints?.Answer(request.Method, url) == false)
        {
            return false;
        }

        request.Headers.Add(Header, _id);
        return true;
    }

    public void OnPassedThrough(Uri address) => _app.Connections.Allow(HostAndPort.Of(address));

    /// <summary>The rest of <c>Program.cs</c> runs only now, since most stories never call their app.</summary>
    private async Task ServeAsync(HttpContext context)
    {
        var journal = _journal!;
        using var scope = RunScope.Enter(journal, new ComponentActivity());
        var request = new DefaultHttpContext(new FeatureCollection(context.Features));
        await AppErrors.ReportAsync(request, journal, async () =>
        {
            await _app.StartAsync();

            // The component may be one that the app runs in the browser, whose requests have the user's cookie.
            await AppUser.OnBrowserRequestAsync(request, _app.Services);
            await _app.Server.ServeAsync(request.Features);
        });
    }

    private sealed class Forwarding(string id) : IDisposable
    {
        public void Dispose() => Forwarded.TryRemove(id, out _);
    }
}
