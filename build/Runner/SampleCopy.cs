using System.Diagnostics;

namespace Runner;

/// <summary>
/// The sample app, its stories and StoryGen in a temporary folder, where a killed run can leave nothing in the
/// checkout.
/// </summary>
internal sealed class SampleCopy : IDisposable
{
    private const string App = "samples/TaskApp";
    private const string Stories = "samples/TaskApp.Stories";
    private const string Output = "bin/Release/net10.0";

    private static readonly string[] Skipped = ["bin", "obj", "TestResults", "node_modules"];

    // A mutant may well cause a warning, and its story should not need the compiler's help.
    private static readonly string[] BuildOptions =
    [
        "-c",
        "Release",
        "-v",
        "quiet",
        "--nologo",
        "-p:RunAnalyzers=false",
        "-p:TreatWarningsAsErrors=false",
        "-clp:ErrorsOnly",
    ];

    private readonly CancellationToken _stop;
    private bool _hasChangedAsset;

    public SampleCopy(CancellationToken stop)
    {
        _stop = stop;
        Copy(".", Root, recurse: false);
        foreach (var folder in (string[])["build", "src", App, Stories])
        {
            Copy(folder, Path.Join(Root, folder), recurse: true);
        }
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("mutants-").FullName;

    /// <summary>The compiler's errors, or null.</summary>
    public Task<string?> BuildAsync() => BuildAsync(Stories);

    /// <summary>Builds as little as the mutant's file needs. Gives the compiler's errors, or null.</summary>
    public async Task<string?> RebuildAsync(Mutant mutant)
    {
        // The stories' output lists the app's assets, so it must follow their change and its undoing.
        var needsStories = mutant.IsAsset || _hasChangedAsset;
        _hasChangedAsset = needsStories;
        if (
            (
                await BuildAsync(App, "--no-restore")
                ?? (needsStories ? await BuildAsync(Stories, "--no-restore", "--no-dependencies") : null)
            ) is
            { } errors
        )
        {
            return errors;
        }

        _hasChangedAsset = mutant.IsAsset;
        File.Copy(
            Path.Join(Root, App, Output, "TaskApp.dll"),
            Path.Join(Root, Stories, Output, "TaskApp.dll"),
            overwrite: true
        );
        return null;
    }

    public string? Read(Mutant mutant) => File.Exists(PathOf(mutant)) ? File.ReadAllText(PathOf(mutant)) : null;

    public void Write(Mutant mutant, string source) => File.WriteAllText(PathOf(mutant), source);

    public Task<SuiteResult> TestAsync(params string[] options) => TestAsync(options, changed: null);

    /// <summary>Runs what the difference from <see cref="CommitAsync"/> affects.</summary>
    public Task<SuiteResult> TestAffectedAsync() => TestAsync([], changed: "HEAD");

    /// <summary>Makes the copy a repository with one commit. Gives git's errors, or null.</summary>
    public async Task<string?> CommitAsync()
    {
        string[] settings =
        [
            "-c",
            "user.name=Mutants",
            "-c",
            "user.email=mutants@example.com",
            "-c",
            "commit.gpgSign=false",
        ];
        foreach (
            var command in (string[][])
                [
                    ["init"],
                    ["add", "--all"],
                    ["commit", "--message", "Unbroken"],
                ]
        )
        {
            if (await RunAsync("git", [.. settings, .. command]) is (false, var output))
            {
                return output;
            }
        }

        return null;
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Console.WriteLine($"{Root} is left behind: {error.Message}");
        }
    }

    private static void Copy(string from, string to, bool recurse)
    {
        Directory.CreateDirectory(to);

        // In a worktree, .git is a file that leads back to the checkout.
        foreach (var file in Directory.EnumerateFiles(from).Where(file => Path.GetFileName(file) != ".git"))
        {
            File.Copy(file, Path.Join(to, Path.GetFileName(file)));
        }

        foreach (
            var folder in Directory
                .EnumerateDirectories(from)
                .Where(folder => recurse && !Skipped.Contains(Path.GetFileName(folder)))
        )
        {
            Copy(folder, Path.Join(to, Path.GetFileName(folder)), recurse);
        }
    }

    private string PathOf(Mutant mutant) => Path.Join(Root, App, mutant.File);

    private async Task<string?> BuildAsync(string project, params string[] options) =>
        await RunAsync("dotnet", ["build", project, .. BuildOptions, .. options]) is (false, var output)
            ? output
            : null;

    private async Task<SuiteResult> TestAsync(string[] options, string? changed)
    {
        // In a folder that git ignores, or the results would count as a change.
        var results = Path.Join(Root, "TestResults", Guid.NewGuid().ToString("N"));
        string[] args =
        [
            "test",
            Path.Join(Stories, Output, "TaskApp.Stories.dll"),
            "--logger",
            "trx",
            "--results-directory",
            results,
            .. options,
            "--",
            "Playwright.ExpectTimeout=2500",
            "Playwright.ActionTimeout=5000",
        ];
        var (succeeded, output) = await RunAsync("dotnet", args, changed);
        return SuiteResult.From(succeeded, output, results);
    }

    private async Task<(bool Succeeded, string Output)> RunAsync(string program, string[] args, string? changed = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["STORYGEN_REPORT"] = "0";
        start.Environment["STORYGEN_TRACE"] = "0";
        start.Environment["STORYGEN_CHANGED"] = changed;
        start.Environment.Remove("STORYGEN_SHARD");
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_stop);
        limit.CancelAfter(TimeSpan.FromMinutes(10));
        using var process = Process.Start(start)!;
        try
        {
            var output = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(limit.Token),
                process.StandardError.ReadToEndAsync(limit.Token)
            );
            await process.WaitForExitAsync(limit.Token);
            _stop.ThrowIfCancellationRequested();
            return (process.ExitCode == 0, string.Concat(output).Trim());
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            _stop.ThrowIfCancellationRequested();
            return (false, $"{program} {args[0]} did not end.");
        }
    }
}
