using System.Security.Cryptography;

namespace StoryGen.Testing;

/// <summary>
/// One folder for a driver's temporary files, such as the browser's profile. The driver removes it when it ends, also
/// after the tests were killed. We remove it when the driver was killed.
/// </summary>
internal sealed class DriverFolder
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public string FullPath { get; } =
        Path.Join(Path.GetTempPath(), $"storygen-{RandomNumberGenerator.GetHexString(10, lowercase: true)}");

    /// <summary>
    /// A browser outlives its driver by a moment, and may still write, so this looks again after each try.
    /// </summary>
    public async Task RemoveAsync()
    {
        for (var tries = 0; tries < 20 && Directory.Exists(FullPath); tries++)
        {
            try
            {
                Directory.Delete(FullPath, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Still in use.
            }

            await Task.Delay(Pause);
        }
    }
}
