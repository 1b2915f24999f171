namespace StoryGen.Http;

/// <summary>One level's mocks. MockHttp takes the first match, so each level has a handler of its own and the last is asked first.</summary>
internal sealed class MockLevel : MockHttpMessageHandler
{
    /// <summary>What a fallback gives until a story replaces it.</summary>
    public static readonly HttpResponseMessage NoAnswer = new();

    // MockHttp's SendAsync never returns when an async responder fails, and cannot say that nothing matched without answering.
    private static readonly MethodInfo? FindHandler = Private("FindHandler");
    private static readonly MethodInfo? CountMatch = Private("IncrementMatchCount");

    private readonly Lock _gate = new();

    public MockLevel()
        : base(BackendDefinitionBehavior.Always) => Fallback.Respond(_ => Task.FromResult(NoAnswer));

    /// <summary>The response of the mock that fits, or null.</summary>
    public Task<HttpResponseMessage>? Answer(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        if (FindHandler is null || CountMatch is null)
        {
            throw new StoryException("StoryGen cannot work with this version of RichardSzalay.MockHttp. Update StoryGen, or use MockHttp 7.");
        }

        IMockedRequest mock;
        lock (_gate)
        {
            mock = (IMockedRequest)FindHandler.Invoke(this, BindingFlags.DoNotWrapExceptions, binder: null, [request], culture: null)!;
        }

        if (mock == Fallback)
        {
            return null;
        }

        CountMatch.Invoke(this, [mock]);
        return AutoFlush
            ? mock.SendAsync(request, cancellationToken)
            : throw new StoryException("AutoFlush = false is not supported. To hold a response back, respond with the task of a TaskCompletionSource.");
    }

    private static MethodInfo? Private(string name) => typeof(MockHttpMessageHandler).GetMethod(name, BindingFlags.Instance | BindingFlags.NonPublic);
}
