using System.Net;
using System.Net.Sockets;

namespace Specs;

/// <summary>
/// Stands for a service that the app must not reach. It counts its connections, and speaks just enough SMTP or HTTP.
/// </summary>
internal sealed class CountingServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, port: 0);
    private int _connections;

    public CountingServer(bool isMail = false)
    {
        _listener.Start();
        _ = AcceptAsync(isMail);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Connections => _connections + (_listener.Pending() ? 1 : 0);

    public void Dispose() => _listener.Dispose();

    private static async Task AnswerAsync(TcpClient client, bool isMail)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        await writer.WriteAsync(
            isMail ? "220 here\r\n" : "HTTP/1.1 200 OK\r\nContent-Length: 4\r\nConnection: close\r\n\r\nreal"
        );
        var isInMessage = false;
        while (await reader.ReadLineAsync() is { } line)
        {
            if (isMail && (!isInMessage || line == "."))
            {
                isInMessage = line == "DATA";
                await writer.WriteLineAsync(isInMessage ? "354 go on" : "250 fine");
            }
        }
    }

    private async Task AcceptAsync(bool isMail)
    {
        while (
            await _listener
                .AcceptTcpClientAsync()
                .ContinueWith(accepted => accepted.Exception is null ? accepted.Result : null, TaskScheduler.Default)
                is { } client
        )
        {
            Interlocked.Increment(ref _connections);
            _ = AnswerAsync(client, isMail).ContinueWith(done => done.Exception, TaskScheduler.Default);
        }
    }
}
