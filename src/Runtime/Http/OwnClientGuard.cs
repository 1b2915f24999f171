namespace StoryGen.Http;

/// <summary>
/// Stops the requests of an <see cref="HttpClient"/> that a component or its service made with <c>new</c>. Such a
/// client cannot be given mocks, but .NET announces each of its requests just before sending it.
/// </summary>
internal sealed class OwnClientGuard : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string Sending = "System.Net.Http.HttpRequestOut";
    private const string AnnounceSwitch = "System.Net.Http.EnableActivityPropagation";
    private const string AnnounceVariable = "DOTNET_SYSTEM_NET_HTTP_ENABLEACTIVITYPROPAGATION";

    private static readonly Lazy<IDisposable> Subscription = new(() =>
        DiagnosticListener.AllListeners.Subscribe(new OwnClientGuard())
    );

    private static bool IsGuarded => RunScope.Current is { Component: not null, IsPassingThrough: false };

    /// <summary>Throws if .NET would not announce requests.</summary>
    public static void Install()
    {
        if (IsSwitchedOff())
        {
            throw new StoryException(
                $"{AnnounceSwitch} is off, so StoryGen cannot keep the requests of components from leaving. Remove "
                    + $"HttpActivityPropagationSupport from the story project, and unset {AnnounceVariable}."
            );
        }

        var announcement = typeof(HttpClient).Assembly.GetType("System.Net.Http.DiagnosticsHandler+ActivityStartData");
        Dependency.Runtime.Member<PropertyInfo>(
            announcement ?? throw Dependency.Runtime.Unsupported("does not announce requests"),
            "Request"
        );
        _ = Subscription.Value;
    }

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "HttpHandlerDiagnosticListener")
        {
            listener.Subscribe(this, name => name.StartsWith(Sending, StringComparison.Ordinal) && IsGuarded);
        }
    }

    public void OnNext(KeyValuePair<string, object?> announced)
    {
        if (
            announced.Key == Sending + ".Start"
            && IsGuarded
            && MockNetwork.Current is { } network
            && announced.Value?.GetType().GetProperty("Request")?.GetValue(announced.Value)
                is HttpRequestMessage request
        )
        {
            network.RefuseUnlessAllowed(request);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private static bool IsSwitchedOff() =>
        AppContext.TryGetSwitch(AnnounceSwitch, out var isOn)
            ? !isOn
            : Environment.GetEnvironmentVariable(AnnounceVariable)?.ToLowerInvariant() is "0" or "false";
}
