using System.ComponentModel;

namespace StoryGen.Affected;

/// <summary>Runs git in one folder.</summary>
internal sealed class Git(string folder)
{
    // Git sets these for its hooks, where they would not fit our folder.
    private static readonly string[] OfHooks = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"];

    /// <summary>The output, or null for exit code 1, which is git's "none".</summary>
    public string? Find(params string[] args) =>
        Run(args) switch
        {
            (0, var output, _) => output,
            (1, _, _) => null,
            (_, _, var errors) => throw new UnknownReachException(
                $"git {args[0]} failed in {folder}: {errors.Trim().Split('\n')[0].TrimEnd('.')}"
            ),
        };

    public string Read(params string[] args) =>
        Find(args) ?? throw new UnknownReachException($"git {args[0]} failed in {folder}");

    /// <summary>For a command with <c>-z</c>, without which git quotes unusual paths.</summary>
    public string[] List(params string[] args) => Read(args).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public (int Code, string Output, string Errors) Run(params string[] args)
    {
        var start = new ProcessStartInfo("git", ["--no-optional-locks", "-C", folder, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        };
        Array.ForEach(OfHooks, name => start.Environment.Remove(name));
        try
        {
            using var process = Process.Start(start)!;

            // Not on the thread pool, whose threads may all be tests that wait for this.
            var errors = Task.Factory.StartNew(
                process.StandardError.ReadToEnd,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            throw new UnknownReachException("git could not be started");
        }
    }
}
