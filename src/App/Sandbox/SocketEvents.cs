using System.Diagnostics.Tracing;
using System.Net;
using System.Net.Sockets;

namespace StoryGen.Apps;

/// <summary>Hears of a run's connections before they are made, and stops one by throwing.</summary>
internal interface IConnectionWatcher
{
    void OnConnecting(EndPoint? target);

    /// <param name="name">A host's name.</param>
    /// <param name="addresses">Empty if it was not found.</param>
    /// <param name="caller">Where the lookup started.</param>
    void OnLookedUp(string name, IReadOnlyList<IPAddress> addresses, StackTrace caller);
}

/// <summary>
/// .NET asks listeners whether to trace each connection just before it makes it, and an exception from there stops it.
/// The address comes with an event a moment earlier, on the same thread.
/// </summary>
internal sealed class SocketEvents : EventListener
{
    private const string Connections = "Experimental.System.Net.Sockets";
    private const string Lookups = "Experimental.System.Net.NameResolution";

    private static readonly ConditionalWeakTable<RunJournal, IConnectionWatcher> Watchers = [];
    private static readonly Lazy<(SocketEvents, ActivityListener)> Listeners = new(() => (new(), Listen()));

    [ThreadStatic]
    private static string? _address;

    private static IConnectionWatcher? Watcher =>
        RunScope.Current is { IsPassingThrough: false, Journal: { } journal }
        && Watchers.TryGetValue(journal, out var watcher)
            ? watcher
            : null;

    public static void Watch(RunJournal journal, IConnectionWatcher watcher)
    {
        _ = Listeners.Value;
        Watchers.AddOrUpdate(journal, watcher);
    }

    /// <summary>
    /// Both sources are experimental, so this tries them on a socket of our own. Throws if a connection gets through.
    /// </summary>
    public static async Task VerifyAsync()
    {
        using var server = new TcpListener(IPAddress.Loopback, port: 0);
        server.Start();
        var (journal, refuser) = (RunJournal.ForSetUp("The sandbox"), new Refuser());
        Watch(journal, refuser);
        using var scope = RunScope.Enter(journal);
        foreach (
            var connect in (Func<Socket, Task>[])
                [
                    socket => Task.Run(() => socket.Connect(server.LocalEndpoint)),
                    socket => Task.Run(() => socket.ConnectAsync(server.LocalEndpoint)),
                ]
        )
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            refuser.Last = null;
            await connect(socket).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (socket.Connected || server.Pending() || !server.LocalEndpoint.Equals(refuser.Last))
            {
                throw EventsAreOff
                    ? new StoryException(
                        "The sandbox cannot see connections, since EventSourceSupport is off. "
                            + "Remove that property from the story project."
                    )
                    : Dependency.Runtime.Unsupported("does not let the sandbox stop a connection");
            }
        }
    }

    private static bool EventsAreOff =>
        AppContext.TryGetSwitch("System.Diagnostics.Tracing.EventSource.IsSupported", out var isOn) && !isOn;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "System.Net.Sockets")
        {
            EnableEvents(eventSource, EventLevel.Informational);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData is { EventName: "ConnectStart", Payload: [string address] })
        {
            _address = address;
        }
    }

    private static ActivityListener Listen()
    {
        var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name is Connections or Lookups,
            Sample = Sample,
            ActivityStarted = activity =>
                activity.SetCustomProperty(
                    Lookups,
                    activity.Source.Name == Lookups && Watcher is { } watcher
                        ? (watcher, new StackTrace(fNeedFileInfo: true))
                        : null
                ),
            ActivityStopped = OnStopped,
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }

    private static ActivitySamplingResult Sample(ref ActivityCreationOptions<ActivityContext> options)
    {
        if (options.Source.Name == Lookups)
        {
            return Watcher is null ? ActivitySamplingResult.None : ActivitySamplingResult.AllData;
        }

        (var address, _address) = (_address, null);
        Watcher?.OnConnecting(Parse(address));
        return ActivitySamplingResult.None;
    }

    private static void OnStopped(Activity activity)
    {
        if (
            activity.GetCustomProperty(Lookups) is (IConnectionWatcher watcher, StackTrace caller)
            && activity.GetTagItem("dns.question.name") is string name
        )
        {
            var answers = (activity.GetTagItem("dns.answers") as string[] ?? [])
                .Select(text => IPAddress.TryParse(text, out var address) ? address : null)
                .OfType<IPAddress>()
                .ToList();

            // A reverse lookup answers with names.
            if (answers.Count > 0 || (activity.Status == ActivityStatusCode.Error && !IPAddress.TryParse(name, out _)))
            {
                watcher.OnLookedUp(name, answers, caller);
            }
        }
    }

    /// <summary>
    /// From the text of a <see cref="SocketAddress"/>, such as <c>InterNetwork:16:{0,80,127,0,0,1,…}</c>.
    /// </summary>
    private static EndPoint? Parse(string? text)
    {
        if (text?.Split(':') is not [var family, _, ['{', .. var list, '}']])
        {
            return null;
        }

        byte[] bytes =
        [
            .. list.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(part => byte.Parse(part, CultureInfo.InvariantCulture)),
        ];
        var address = family switch
        {
            nameof(AddressFamily.InterNetwork) => new IPAddress(bytes[2..6]),
            nameof(AddressFamily.InterNetworkV6) => new IPAddress(bytes[6..22]),
            _ => null,
        };
        return address is not null
                ? new IPEndPoint(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address, (bytes[0] << 8) | bytes[1])
            : family == nameof(AddressFamily.Unix)
            && Encoding.UTF8.GetString(bytes).TrimEnd('\0') is { Length: > 0 } path
                ? new UnixDomainSocketEndPoint(path)
            : null;
    }

    private sealed class Refuser : IConnectionWatcher
    {
        public EndPoint? Last { get; set; }

        public void OnConnecting(EndPoint? target) => throw new StoryException($"Refused {Last = target}.");

        public void OnLookedUp(string name, IReadOnlyList<IPAddress> addresses, StackTrace caller) { }
    }
}
