namespace StoryGen.Testing;

/// <summary>Chromium-based browsers on this machine, for when Playwright's own is not installed.</summary>
internal static class InstalledBrowsers
{
    private static readonly string[] HeadlessCommands = ["chromium-headless-shell", "chrome-headless-shell"];
    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
        "microsoft-edge-stable",
    ];
    private static readonly string[] MacApps = ["Chromium", "Google Chrome", "Microsoft Edge"];
    private static readonly string[] WindowsRoots = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"];
    private static readonly string[] WindowsApps =
    [
        @"Chromium\Application\chrome.exe",
        @"Google\Chrome\Application\chrome.exe",
        @"Microsoft\Edge\Application\msedge.exe",
    ];

    public static IEnumerable<string> Find(bool headless) =>
        (headless ? HeadlessCommands.Concat(Commands) : Commands)
            .SelectMany(OnPath)
            .Concat(MacApps.Select(app => $"/Applications/{app}.app/Contents/MacOS/{app}"))
            .Concat(
                WindowsApps.SelectMany(app =>
                    WindowsRoots
                        .Select(Environment.GetEnvironmentVariable)
                        .OfType<string>()
                        .Select(root => Path.Join(root, app))
                )
            )
            .Where(File.Exists);

    /// <summary>The file that a path or a command's name stands for.</summary>
    public static string? Resolve(string pathOrCommand) =>
        File.Exists(pathOrCommand)
            ? Path.GetFullPath(pathOrCommand)
            : OnPath(pathOrCommand).FirstOrDefault(File.Exists);

    private static IEnumerable<string> OnPath(string command) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Join(folder, OperatingSystem.IsWindows() ? command + ".exe" : command));
}
