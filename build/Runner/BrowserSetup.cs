namespace Runner;

/// <summary>Gets a Chromium onto a machine that has none.</summary>
internal static class BrowserSetup
{
    private static Task<bool>? _ensured;

    public static Task<bool> EnsureAsync(string root = ".") => _ensured ??= InstallAsync(root);

    private static async Task<bool> InstallAsync(string root)
    {
        if (
            Environment.GetEnvironmentVariable("STORYGEN_BROWSER") is { Length: > 0 }
            || IsOnPath("chromium-headless-shell")
        )
        {
            return true;
        }

        // Build machines often reach a package mirror and nothing else, so root on Debian asks that first.
        return Debian.IsThisSystem && Environment.IsPrivilegedProcess
            ? await FromDebianAsync() || await FromPlaywrightAsync(root)
            : await FromPlaywrightAsync(root) || await FromDebianAsync();
    }

    private static Task<bool> FromDebianAsync() => Debian.InstallAsync("chromium-headless-shell", "fonts-liberation");

    // The driver in any built story project can install browsers, and needs no PowerShell.
    private static Task<bool> FromPlaywrightAsync(string root)
    {
        var driver = Directory
            .EnumerateDirectories(
                root,
                ".playwright",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
            )
            .First(folder => Directory.Exists(Path.Join(folder, "node")));
        var node = Directory
            .EnumerateFiles(
                Path.Join(driver, "node"),
                OperatingSystem.IsWindows() ? "node.exe" : "node",
                SearchOption.AllDirectories
            )
            .First();
        return Shell.RunAsync(
            node,
            Path.Join(driver, "package", "cli.js"),
            "install",
            "--with-deps",
            "--only-shell",
            "chromium"
        );
    }

    private static bool IsOnPath(string command) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, command)));
}
