using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using StoryGen.Apps;

[assembly: HostingStartup(typeof(HostingEvents))]

namespace StoryGen.Apps;

/// <summary>The moments in a <c>Program.cs</c> at which .NET lets others in.</summary>
internal interface IHostingObserver
{
    /// <summary>Inside <c>CreateBuilder</c>. Slim and empty builders leave this out.</summary>
    void OnCreatingBuilder(IWebHostBuilder builder);

    /// <summary>At the start of <c>Build()</c>.</summary>
    void OnBuilding(IHostBuilder builder);

    /// <summary>Before <c>Build()</c> returns.</summary>
    void OnBuilt(IHost host);
}

/// <summary>Passes each moment on to the observer of the <c>Program.cs</c> that it happens in.</summary>
internal sealed class HostingEvents
    : IHostingStartup,
        IObserver<DiagnosticListener>,
        IObserver<KeyValuePair<string, object?>>
{
    private static readonly AsyncLocal<IHostingObserver?> Observer = new();
    private static readonly Lazy<IDisposable> Subscription = new(() =>
        DiagnosticListener.AllListeners.Subscribe(new HostingEvents())
    );

    /// <summary>Whether the caller is a <c>Program.cs</c>, or something that one has started.</summary>
    public static bool IsInProgram => Observer.Value is not null;

    /// <summary>For the calling thread, and all that it starts.</summary>
    public static void Observe(IHostingObserver observer) => (_, Observer.Value) = (Subscription.Value, observer);

    public void Configure(IWebHostBuilder builder) => Observer.Value?.OnCreatingBuilder(builder);

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "Microsoft.Extensions.Hosting" && Observer.Value is not null)
        {
            listener.Subscribe(this);
        }
    }

    public void OnNext(KeyValuePair<string, object?> moment)
    {
        if (moment is { Key: "HostBuilding", Value: IHostBuilder builder })
        {
            Observer.Value?.OnBuilding(builder);
        }
        else if (moment is { Key: "HostBuilt", Value: IHost host })
        {
            Observer.Value?.OnBuilt(host);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }
}
