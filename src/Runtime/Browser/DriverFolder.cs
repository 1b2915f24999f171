using System.Reflection;
using System.Security.Cryptography;
using Microsoft.Playwright;
using StoryGen.Hosting;
using StoryGen.Pipeline;

namespace StoryGen.Browser;

/// <summary>
/// One folder for a driver's temporary files, such as the browser's profile. The driver removes it when it ends, also
/// after the tests were killed. We remove it when the driver was killed.
/// </summary>
internal sealed class DriverFolder
{
    private const string NodeOptions = "NODE_OPTIONS";
    private const string FolderVariable = "STORYGEN_DRIVER_FOLDER";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    // Not the process's own variables, which would also reach any Node that a preview starts.
    private static readonly IDictionary<string, string>? DriverVariables = typeof(Playwright).Assembly.GetType("Microsoft.Playwright.Helpers.Driver")
        ?.GetProperty("EnvironmentVariables", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null) as IDictionary<string, string>;

    private readonly string _path = Path.Join(Path.GetTempPath(), $"storygen-{RandomNumberGenerator.GetHexString(10, lowercase: true)}");

    public Task<IPlaywright> StartDriverAsync()
    {
        if (DriverVariables is null)
        {
            return Playwright.CreateAsync();
        }

        lock (DriverVariables)
        {
            DriverVariables[FolderVariable] = _path;
            DriverVariables[NodeOptions] = $"{Variables.Get(NodeOptions)} --import=data:text/javascript,{Uri.EscapeDataString(EmbeddedFiles.ReadText("driver-folder.js"))}";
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

    /// <summary>A browser outlives its driver by a moment, and may still write, so this looks again after each try.</summary>
    public async Task RemoveAsync()
    {
        for (var tries = 0; tries < 20 && Directory.Exists(_path); tries++)
        {
            try
            {
                Directory.Delete(_path, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Still in use.
            }

            await Task.Delay(Pause);
        }
    }
}
