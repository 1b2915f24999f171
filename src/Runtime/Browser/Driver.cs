using StoryGen.Settings;

namespace StoryGen.Browser;

/// <summary>Starts Playwright's driver with StoryGen's scripts loaded first, and stops it.</summary>
internal static class Driver
{
    private const string NodeOptions = "NODE_OPTIONS";
    private const string FolderVariable = "STORYGEN_DRIVER_FOLDER";

    // Not the process's own variables, which would also reach any Node that a preview starts.
    private static readonly IDictionary<string, string>? DriverVariables = typeof(Playwright).Assembly.GetType("Microsoft.Playwright.Helpers.Driver")
        ?.GetProperty("EnvironmentVariables", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null) as IDictionary<string, string>;

    public static Task<IPlaywright> StartAsync(DriverFolder folder)
    {
        if (DriverVariables is null)
        {
            return Playwright.CreateAsync();
        }

        lock (DriverVariables)
        {
            DriverVariables[FolderVariable] = folder.FullPath;
            DriverVariables[NodeOptions] = $"{Variables.Get(NodeOptions)} {Import("driver-folder.js")} {Import("driver-economy.js")}";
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

    public static async Task StopAsync(IPlaywright driver, DriverFolder folder)
    {
        // It blocks until work on the thread pool is done, so it gets a thread of its own.
        await Quietly.CloseAsync(() => Task.Factory.StartNew(driver.Dispose, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        await folder.RemoveAsync();
    }

    private static string Import(string script) => $"--import=data:text/javascript,{Uri.EscapeDataString(EmbeddedFiles.ReadText(script))}";
}
