using System.Diagnostics;
using System.Text.RegularExpressions;

namespace StoryGen.Package.Tests;

/// <summary>The workbench of a project that has been built, on a free port.</summary>
internal sealed partial class RunningWorkbench(Process process) : IAsyncDisposable
{
    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public static async Task<RunningWorkbench> StartAsync(
        string project,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            ["run", "--no-build", "--project", project, "--", "workbench", "--urls", "http://127.0.0.1:0"]
        )
        {
            RedirectStandardOutput = true,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        var started = Process.Start(start)!;
        var workbench = new RunningWorkbench(started);
        try
        {
            var announcement = await started.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5));
            workbench.Client.BaseAddress = new(Address().Match(announcement ?? "").Value);
            return workbench;
        }
        catch
        {
            await workbench.DisposeAsync();
            throw;
        }
    }

    public async Task<string> ListToolsAsync()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "mcp")
        {
            Content = new StringContent("""{"jsonrpc":"2.0","id":1,"method":"tools/list"}""", null, "application/json"),
        };
        request.Headers.Accept.ParseAdd("application/json, text/event-stream");
        return await (await Client.SendAsync(request)).Content.ReadAsStringAsync();
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }

    [GeneratedRegex(@"http://\S+/")]
    private static partial Regex Address();
}
