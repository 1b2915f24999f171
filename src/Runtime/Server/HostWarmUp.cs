using System.Net.Sockets;

namespace StoryGen.Server;

/// <summary>Has the host compile its routes and its document while the browser is still starting.</summary>
internal sealed class HostWarmUp : IHostedPage
{
    public string Id { get; } = StoryHost.NewPageId();

    public async Task RunAsync(StoryHost host)
    {
        host.Add(this);
        try
        {
            foreach (
                var path in (string[])
                    [
                        HostRoutes.StagePrefix + Id,
                        HostRoutes.StageScript,
                        HostRoutes.BlazorScript,
                        "/_blazor/initializers",
                    ]
            )
            {
                // HttpClient would take longer to compile than this saves.
                using var client = new TcpClient(AddressFamily.InterNetwork);
                await client.ConnectAsync(host.Address.Host, host.Address.Port);
                await client
                    .GetStream()
                    .WriteAsync(
                        Encoding.ASCII.GetBytes(
                            $"GET {path} HTTP/1.1\r\nHost: {host.Address.Authority}\r\nConnection: close\r\n\r\n"
                        )
                    );
                await client.GetStream().CopyToAsync(Stream.Null);
            }
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            // The host has stopped already, or a page will meet the same fault and report it.
        }
        finally
        {
            host.Remove(Id);
        }
    }

    public Task ServeAsync(HttpContext context) => PageContent.ServeInteractiveAsync(context, Id);
}
