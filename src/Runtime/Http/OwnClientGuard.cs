namespace StoryGen.Http;

/// <summary>
/// Stops the requests of an <see cref="HttpClient"/> that a component or its service made with <c>new</c>. Such a client
/// cannot be given mocks, but .NET announces each of its requests just before sending it.
/// </summary>
internal sealed class OwnClientGuard : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string Sending = "System.Net.Http.HttpRequestOut";

    private static readonly Lazy<IDisposable> Subscription = new(() => DiagnosticListener.AllListeners.Subscribe(new OwnClientGuard()));

    public static void Install() => _ = Subscription.Value;

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "HttpHandlerDiagnosticListener")
        {
            listener.Subscribe(this, name => name.StartsWith(Sending, StringComparison.Ordinal) && ComponentActivity.IsCaller && !PassThrough.IsSending);
        }
    }

    public void OnNext(KeyValuePair<string, object?> announced)
    {
        if (announced.Key == Sending + ".Start"
            && ComponentActivity.IsCaller
            && !PassThrough.IsSending
            && MockNetwork.Current is { } network
            && announced.Value?.GetType().GetProperty("Request")?.GetValue(announced.Value) is HttpRequestMessage request)
        {
            network.RefuseUnlessAllowed(request);
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }
}
