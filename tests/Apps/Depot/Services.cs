using System.Net.Sockets;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.SignalR;

namespace Depot;

/// <summary>What the page does when its button is clicked. Each spec registers its own.</summary>
public delegate Task<object?> Errand(IServiceProvider services);

public interface IMail;

public sealed class RealMail : IMail;

/// <summary>A value that <c>Program.cs</c> has read before <c>Build()</c>.</summary>
public sealed record Sign(string? Text);

public sealed class AddsRole : IClaimsTransformation
{
    public Task<ClaimsPrincipal> TransformAsync(ClaimsPrincipal principal)
    {
        principal.AddIdentity(
            principal.IsInRole("clerk") ? new ClaimsIdentity() : new([new(ClaimTypes.Role, "clerk")])
        );
        return Task.FromResult(principal);
    }
}

public sealed class Caller(IConfiguration settings) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        using var client = new TcpClient();
        await client.ConnectAsync("127.0.0.1", settings.GetValue<int>("Port"), cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}

public sealed class EchoHub(IMail mail) : Hub
{
    public string Echo(string text) => $"{text} by {mail.GetType().Name}";
}
