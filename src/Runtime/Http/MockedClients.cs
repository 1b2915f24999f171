using Microsoft.Extensions.Http;

namespace StoryGen.Http;

/// <summary>Connects every <see cref="HttpClient"/> in a run's container to the run's mocks.</summary>
internal static class MockedClients
{
    private static readonly Lazy<FieldInfo> Handler = new(() =>
        Dependency.Runtime.Member<FieldInfo>(typeof(HttpMessageInvoker), "_handler")
    );

    public static void Verify() => _ = Handler.Value;

    /// <summary>Also supplies a client, and a base address, where the story has none.</summary>
    public static void Add(IServiceCollection services, MockNetwork network)
    {
        if (!HasOwnClient(services))
        {
            services.RemoveAll<HttpClient>();
        }

        Connect(services, network);
        services
            .AddHttpClient()
            .PostConfigureAll<HttpClientFactoryOptions>(options =>
                options.HttpClientActions.Insert(0, client => client.BaseAddress = network.Site.Origin)
            );
    }

    /// <summary>Only the clients that are there: a page that lacks one in the app must lack it here.</summary>
    public static void Connect(IServiceCollection services, MockNetwork network)
    {
        if (HasOwnClient(services))
        {
            Decoration.Add<HttpClient>(services, client => Connect(client, network));
        }

        services.PostConfigureAll<HttpClientFactoryOptions>(options =>
        {
            // An expiring handler starts a timer that would keep the run in memory.
            options.HandlerLifetime = Timeout.InfiniteTimeSpan;
            options.HttpMessageHandlerBuilderActions.Add(builder =>
                builder.PrimaryHandler = Replace(builder.PrimaryHandler, network)
            );
        });
    }

    // Such as the WebAssembly template's: AddScoped(_ => new HttpClient { BaseAddress = … }).
    private static bool HasOwnClient(IServiceCollection services) =>
        Decoration.Find<HttpClient>(services) is { ImplementationType: null };

    private static HttpClient Connect(HttpClient client, MockNetwork network)
    {
        if (Handler.Value.GetValue(client) is HttpMessageHandler handler)
        {
            Handler.Value.SetValue(client, Replace(handler, network));
        }

        return client;
    }

    /// <summary>Swaps the handler that would open a socket. A fake one that the story brought along stays.</summary>
    private static HttpMessageHandler Replace(HttpMessageHandler handler, MockNetwork network)
    {
        if (
            handler is DelegatingHandler { InnerHandler: { } inner } outer
            && Replace(inner, network) is var replaced
            && replaced != inner
        )
        {
            outer.InnerHandler = replaced;
        }

        return handler is SocketsHttpHandler or HttpClientHandler ? new MockHandler(network) : handler;
    }

    private sealed class MockHandler(MockNetwork network) : HttpMessageHandler
    {
        // A client that outlives its run, such as a static one, serves whichever run uses it next.
        private MockNetwork Network => MockNetwork.Current ?? network;

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => Network.SendAsync(request, cancellationToken);

        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.Run(() => SendAsync(request, cancellationToken), cancellationToken).GetAwaiter().GetResult();
    }
}
