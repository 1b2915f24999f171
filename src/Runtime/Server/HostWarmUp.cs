using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace StoryGen.Server;

/// <summary>Has the host compile its routes and its document while the browser is still starting.</summary>
internal sealed class HostWarmUp : IHostedPage
{
    public static async Task RunAsync(StoryHost host)
    {
        var id = host.Add(new HostWarmUp());
        try
        {
            foreach (var path in (string[])[HostRoutes.StagePrefix + id, HostRoutes.StageScript, HostRoutes.BlazorScript, "/_blazor/initializers"])
            {
                // HttpClient would take longer to compile than this saves.
                using var client = new TcpClient(AddressFamily.InterNetwork);
                await client.ConnectAsync(host.Address.Host, host.Address.Port);
                await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\nHost: {host.Address.Authority}\r\nConnection: close\r\n\r\n"));
                await client.GetStream().CopyToAsync(Stream.Null);
            }
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            // The host has stopped already, or a page will meet the same fault and report it.
        }
        finally
        {
            host.Remove(id);
        }
    }

    public Task ServeAsync(HttpContext context, string id) => PageContent.ServeInteractiveAsync(context, id);
}
