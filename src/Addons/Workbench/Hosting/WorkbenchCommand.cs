using System.Net.Sockets;
using System.Reflection;
using Microsoft.Extensions.Hosting;
using StoryGen.Workbench.Addresses;

namespace StoryGen.Workbench.Hosting;

/// <summary><c>dotnet run -- workbench</c>.</summary>
internal static class WorkbenchCommand
{
    public const string DefaultAddress = "http://localhost:6006";

    public static Uri ReadAddress(string[] arguments)
    {
        var text = arguments switch
        {
            [] => DefaultAddress,
            ["--urls", var given] => given,
            [var joined] when joined.StartsWith("--urls=", StringComparison.Ordinal) => joined["--urls=".Length..],
            _ => throw new InputException(
                $"The workbench does not understand \"{string.Join(' ', arguments)}\". {Commands.Usage}"
            ),
        };
        if (
            !Uri.TryCreate(text, UriKind.Absolute, out var address)
            || address is not { Scheme: "http", PathAndQuery: "/" }
            || !RequestGuard.IsLoopbackName(address.Host)
        )
        {
            throw new InputException(
                $"--urls is \"{text}\". The workbench runs your code, so it serves this machine only. "
                    + $"Give one address such as {DefaultAddress} or http://127.0.0.1:0."
            );
        }

        // Two addresses stand behind localhost, and no free port can be asked for on both.
        return address is { Host: "localhost", Port: 0 } ? new("http://127.0.0.1:0") : address;
    }

    public static async Task<int> ServeAsync(Assembly assembly, Uri address)
    {
        await using var app = WorkbenchApp.Create(assembly, address);
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new InputException(
                $"The workbench cannot listen on port {address.Port}: {error.GetBaseException().Message}. "
                    + "Stop what is using it, or pick another with --urls http://localhost:PORT."
            );
        }

        Console.WriteLine($"The workbench is at {app.Urls.First()}/ (Ctrl+C stops it).");
        await app.WaitForShutdownAsync();
        await PortableStories.FinishAsync();
        return 0;
    }
}
