using StoryGen.Browser;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>Playwright's driver, with StoryGen's scripts loaded first.</summary>
internal sealed class Driver(IPlaywright playwright, DriverFolder folder) : IAsyncDisposable
{
    private const string NodeOptions = "NODE_OPTIONS";
    private const string FolderVariable = "STORYGEN_DRIVER_FOLDER";

    // Not the process's own variables, which would also reach any Node that a preview starts.
    private static readonly IDictionary<string, string>? DriverVariables =
        typeof(IPlaywright)
            .Assembly.GetType("Microsoft.Playwright.Helpers.Driver")
            ?.GetProperty("EnvironmentVariables", BindingFlags.Static | BindingFlags.NonPublic)
            ?.GetValue(null) as IDictionary<string, string>;

    public IPlaywright Api => playwright;

    public static async Task<Driver> StartAsync()
    {
        var folder = new DriverFolder();
        var driver = new Driver(await StartWithScriptsAsync(folder), folder);
        if (!Directory.Exists(folder.FullPath))
        {
            Dependency.Playwright.Warn(
                "StoryGen's scripts did not load in the driver, so tests are slower, and a killed run leaves its "
                    + "temporary files behind"
            );
        }

        return driver;
    }

    /// <summary>
    /// driver-economy.js hides the circuit's socket from the driver, so hearing of one means that its patch has missed.
    /// </summary>
    public static void WarnIfUnpatched(IBrowser browser) =>
        browser.Context += (_, context) =>
            context.Page += (_, page) =>
                page.WebSocket += (_, socket) =>
                {
                    if (socket.Url.Contains("/_blazor?stage=", StringComparison.Ordinal))
                    {
                        Dependency.Playwright.Warn(
                            "the driver passes on every message of Blazor's, so tests are slower"
                        );
                    }
                };

    public async ValueTask DisposeAsync()
    {
        // It blocks until work on the thread pool is done, so it gets a thread of its own.
        await BestEffort.CloseAsync(() =>
            Task.Factory.StartNew(
                playwright.Dispose,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
        );
        await folder.RemoveAsync();
    }

    private static Task<IPlaywright> StartWithScriptsAsync(DriverFolder folder)
    {
        if (DriverVariables is null)
        {
            return Playwright.CreateAsync();
        }

        lock (DriverVariables)
        {
            DriverVariables[FolderVariable] = folder.FullPath;
            DriverVariables[NodeOptions] =
                $"{Variables.Get(NodeOptions)} {Import("driver-folder.js")} {Import("driver-economy.js")}";
            try
            {
                // The process has started when this returns.
                return Playwright.CreateAsync();
            }
            finally
            {
                DriverVariables.Remove(FolderVariable);
                DriverVariables.Remove(NodeOptions);
            }
        }
    }

    private static string Import(string script) =>
        $"--import=data:text/javascript,{Uri.EscapeDataString(EmbeddedFiles.ReadText(typeof(Driver).Assembly, script))}";
}
