using System.Net;
using System.Net.Sockets;

namespace Runner;

/// <summary>A PostgreSQL server for the sandbox's specs, on a free loopback port and in a temporary folder.</summary>
internal sealed class PostgresServer(string tools, string folder) : IAsyncDisposable
{
    private const string Variable = "STORYGEN_TEST_POSTGRES";

    public static bool IsRunning => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 };

    /// <summary>Null if there is one already, or if none can be had.</summary>
    public static async Task<PostgresServer?> StartAsync()
    {
        if (
            IsRunning
            || (FindTools() ?? (await Debian.InstallAsync("postgresql") ? FindTools() : null)) is not { } tools
        )
        {
            return null;
        }

        var server = new PostgresServer(
            tools,
            Path.Join(Path.GetTempPath(), $"storygen-postgres-{Environment.ProcessId}")
        );
        if (!await server.TryStartAsync())
        {
            await server.DisposeAsync();
            return null;
        }

        return server;
    }

    public async ValueTask DisposeAsync()
    {
        if (Directory.Exists(folder))
        {
            await RunAsync("pg_ctl", "-D", folder, "-m", "immediate", "stop");
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string? FindTools() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(
                Directory.Exists("/usr/lib/postgresql")
                    ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => $"{version}/bin")
                    : []
            )
            .FirstOrDefault(path =>
                File.Exists(Path.Join(path, OperatingSystem.IsWindows() ? "initdb.exe" : "initdb"))
            );

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task<bool> TryStartAsync()
    {
        var port = FreePort();
        if (
            !await RunAsync(
                "initdb",
                "-D",
                folder,
                "-U",
                "stories",
                "-A",
                "trust",
                "--no-sync",
                "--no-locale",
                "-E",
                "UTF8"
            )
        )
        {
            return false;
        }

        await File.AppendAllLinesAsync(
            Path.Join(folder, "postgresql.conf"),
            [$"port = {port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off"]
        );
        var isStarted = await RunAsync("pg_ctl", "-D", folder, "-l", Path.Join(folder, "log"), "-w", "start");
        Environment.SetEnvironmentVariable(Variable, isStarted ? $"Host=127.0.0.1;Port={port};Username=stories" : null);
        return isStarted;
    }

    // PostgreSQL refuses to run as root.
    private Task<bool> RunAsync(string tool, params string[] args) =>
        Shell.RunAsync(
            OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess
                ? new("runuser", ["-u", "nobody", "--", Path.Join(tools, tool), .. args]) { WorkingDirectory = "/" }
                : new(Path.Join(tools, tool), args),
            priority: null
        );
}
