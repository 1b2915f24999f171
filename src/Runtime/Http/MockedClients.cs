using Microsoft.Extensions.Http;

namespace StoryGen.Http;

/// <summary>Connects every <see cref="HttpClient"/> in a run's container to the run's mocks.</summary>
internal static class MockedClients
{
    private static readonly FieldInfo? Handler = typeof(HttpMessageInvoker).GetField("_handler", BindingFlags.Instance | BindingFlags.NonPublic);

    public static void Add(IServiceCollection services, MockNetwork network)
    {
        // Such as the WebAssembly template's: AddScoped(_ => new HttpClient { BaseAddress = … }).
        if (services.LastOrDefault(service => service.ServiceType == typeof(HttpClient) && !service.IsKeyedService) is { } own && own.ImplementationType is null)
        {
            services.Add(new(typeof(HttpClient), scope => Connect((HttpClient)(own.ImplementationInstance ?? own.ImplementationFactory!(scope)), network), own.Lifetime));
        }
        else
        {
            services.RemoveAll<HttpClient>();
        }

        services.AddHttpClient().PostConfigureAll<HttpClientFactoryOptions>(options =>
        {
            // An expiring handler starts a timer that would keep the run in memory.
            options.HandlerLifetime = Timeout.InfiniteTimeSpan;
            options.HttpClientActions.Insert(0, client => client.BaseAddress = network.Site.Origin);
            options.HttpMessageHandlerBuilderActions.Add(builder => builder.PrimaryHandler = Replace(builder.PrimaryHandler, network));
        });
    }

    private static HttpClient Connect(HttpClient client, MockNetwork network)
    {
        if (Handler?.GetValue(client) is HttpMessageHandler handler)
        {
            Handler.SetValue(client, Replace(handler, network));
        }

        return client;
    }

    /// <summary>Swaps the handler that would open a socket. A fake one that the story brought along stays.</summary>
    private static HttpMessageHandler Replace(HttpMessageHandler handler, MockNetwork network)
    {
        if (handler is DelegatingHandler { InnerHandler: { } inner } outer && Replace(inner, network) is var replaced && replaced != inner)
        {
            outer.InnerHandler = replaced;
        }

        return handler is SocketsHttpHandler or HttpClientHandler ? new MockHandler(network) : handler;
    }

    private sealed class MockHandler(MockNetwork network) : HttpMessageHandler
    {
        // A client that outlives its run, such as a static one, serves whichever run uses it next.
        private MockNetwork Network => MockNetwork.Current ?? network;

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) => Network.SendAsync(request, cancellationToken);

        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.Run(() => SendAsync(request, cancellationToken), cancellationToken).GetAwaiter().GetResult();
    }
}
