namespace StoryGen.Http;

/// <summary>
/// One level's mocks. MockHttp takes the first match, so each level has a handler of its own and the last is asked
/// first.
/// </summary>
internal sealed class MockLevel : MockHttpMessageHandler
{
    /// <summary>What a fallback gives until a story replaces it.</summary>
    public static readonly HttpResponseMessage NoAnswer = new();

    // MockHttp's SendAsync never returns when an async responder fails, and cannot say that nothing matched without
    // answering.
    private static readonly Lazy<MethodInfo> FindHandler = Private("FindHandler");
    private static readonly Lazy<MethodInfo> CountMatch = Private("IncrementMatchCount");

    private readonly Lock _gate = new();

    public MockLevel()
        : base(BackendDefinitionBehavior.Always) => Fallback.Respond(_ => Task.FromResult(NoAnswer));

    public static void Verify() => _ = (FindHandler.Value, CountMatch.Value);

    /// <summary>The response of the mock that fits, or null.</summary>
    public Task<HttpResponseMessage>? Answer(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        IMockedRequest mock;
        lock (_gate)
        {
            mock = (IMockedRequest)
                FindHandler.Value.Invoke(
                    this,
                    BindingFlags.DoNotWrapExceptions,
                    binder: null,
                    [request],
                    culture: null
                )!;
        }

        if (mock == Fallback)
        {
            return null;
        }

        CountMatch.Value.Invoke(this, [mock]);
        return AutoFlush
            ? mock.SendAsync(request, cancellationToken)
            : throw new StoryException(
                "AutoFlush = false is not supported. To hold a response back, respond with the task of a "
                    + "TaskCompletionSource."
            );
    }

    private static Lazy<MethodInfo> Private(string name) =>
        new(() => Dependency.MockHttp.Member<MethodInfo>(typeof(MockHttpMessageHandler), name));
}
