using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Logging;

namespace StoryGen.Server;

/// <summary>How many messages the server has sent over one connection, StoryGen's own calls aside.</summary>
internal sealed class SentMessages
{
    private long _count;

    public long Count => Volatile.Read(ref _count);

    public static SentMessages Of(HttpContext connection) => (SentMessages)connection.Items[typeof(SentMessages)]!;

    /// <summary>Everything that a circuit sends goes through its hub's lifetime manager.</summary>
    internal sealed class Counter<THub>(ILogger<DefaultHubLifetimeManager<THub>> logger)
        : DefaultHubLifetimeManager<THub>(logger)
        where THub : Hub
    {
        private readonly ConcurrentDictionary<string, SentMessages> _connections = new();

        public override Task OnConnectedAsync(HubConnectionContext connection)
        {
            connection.GetHttpContext()!.Items[typeof(SentMessages)] = _connections[connection.ConnectionId] = new();
            return base.OnConnectedAsync(connection);
        }

        public override Task OnDisconnectedAsync(HubConnectionContext connection)
        {
            _connections.TryRemove(connection.ConnectionId, out _);
            return base.OnDisconnectedAsync(connection);
        }

        public override Task SendConnectionAsync(
            string connectionId,
            string methodName,
            object?[] args,
            CancellationToken cancellationToken = default
        )
        {
            var isOwn =
                args is [_, string function, ..]
                && methodName == "JS.BeginInvokeJS"
                && function.StartsWith("storygen.", StringComparison.Ordinal);
            if (!isOwn && _connections.TryGetValue(connectionId, out var sent))
            {
                Interlocked.Increment(ref sent._count);
            }

            return base.SendConnectionAsync(connectionId, methodName, args, cancellationToken);
        }
    }
}
