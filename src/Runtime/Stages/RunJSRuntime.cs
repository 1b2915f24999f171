namespace StoryGen.Stages;

/// <summary>
/// The circuit's JS runtime, for as long as the run lasts. Work that outlives its run must not reach the next one's
/// page.
/// </summary>
internal sealed class RunJSRuntime(RunJournal journal, Func<IJSRuntime?> circuit) : IJSRuntime
{
    /// <summary>Libraries read this by reflection to tell a circuit from prerendering.</summary>
    public bool IsInitialized => circuit() is not null;

    private IJSRuntime Live =>
        !journal.HasEnded && circuit() is { } js
            ? js
            : throw new JSDisconnectedException(
                "JavaScript cannot be called: the story's run has ended, or its page has no interactive component."
            );

    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) =>
        Call(js => js.InvokeAsync<TValue>(identifier, args));

    public ValueTask<TValue> InvokeAsync<TValue>(
        string identifier,
        CancellationToken cancellationToken,
        object?[]? args
    ) => Call(js => js.InvokeAsync<TValue>(identifier, cancellationToken, args));

    public ValueTask<IJSObjectReference> InvokeConstructorAsync(string identifier, object?[]? args) =>
        Call(js => js.InvokeConstructorAsync(identifier, args));

    public ValueTask<IJSObjectReference> InvokeConstructorAsync(
        string identifier,
        CancellationToken cancellationToken,
        object?[]? args
    ) => Call(js => js.InvokeConstructorAsync(identifier, cancellationToken, args));

    public ValueTask<TValue> GetValueAsync<TValue>(string identifier) =>
        Call(js => js.GetValueAsync<TValue>(identifier));

    public ValueTask<TValue> GetValueAsync<TValue>(string identifier, CancellationToken cancellationToken) =>
        Call(js => js.GetValueAsync<TValue>(identifier, cancellationToken));

    public async ValueTask SetValueAsync<TValue>(string identifier, TValue value) =>
        await Live.SetValueAsync(identifier, value);

    public async ValueTask SetValueAsync<TValue>(
        string identifier,
        TValue value,
        CancellationToken cancellationToken
    ) => await Live.SetValueAsync(identifier, value, cancellationToken);

    // Async, so that a refusal is a failed task, as it is on a closed circuit.
    private async ValueTask<TValue> Call<TValue>(Func<IJSRuntime, ValueTask<TValue>> call) => await call(Live);
}
