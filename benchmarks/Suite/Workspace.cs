using System.Reflection;

namespace StoryGen.Suite.Benchmarks;

/// <summary>The folder outside the checkout where the peers' projects are generated.</summary>
internal sealed class Workspace(string folder)
{
    private static readonly string Repository = typeof(Workspace)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(data => data.Key == "RepositoryRoot")
        .Value!;

    private Task? _packed;

    /// <summary>The one browser that every peer uses.</summary>
    public static string Browser { get; } =
        Environment.GetEnvironmentVariable("STORYGEN_BROWSER")
        ?? Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(path => Path.Join(path, "chromium-headless-shell"))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException(
            "Install chromium-headless-shell, or set STORYGEN_BROWSER to a Chromium executable."
        );

    public string PathOf(string name) => Path.Join(folder, name);

    /// <summary>Copies a peer's fixed files. Unchanged ones are left alone, so that builds stay incremental.</summary>
    public string Copy(string peer, string? name = null)
    {
        var source = Path.Join(Repository, "benchmarks", "Suite", "peers", peer);
        var target = PathOf(name ?? peer);
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            Write(
                Path.Join(target, Path.GetRelativePath(source, file)),
                File.ReadAllText(file).Replace("%BROWSER%", Browser, StringComparison.Ordinal)
            );
        }

        return target;
    }

    public static void Write(string path, string text)
    {
        if (!File.Exists(path) || File.ReadAllText(path) != text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    /// <summary>
    /// Packs StoryGen once, and takes an earlier benchmark's package of that version out of NuGet's cache.
    /// </summary>
    public Task PackAsync() =>
        _packed ??= Task.Run(async () =>
        {
            const string Version = "0.0.0-benchmark";
            await Command.RunAsync(
                Repository,
                "dotnet",
                "pack",
                "src/Package",
                "-c",
                "Release",
                "-o",
                PathOf("packages"),
                $"-p:PackageVersion={Version}"
            );
            var cache = (await Command.RunAsync(Repository, "dotnet", "nuget", "locals", "global-packages", "--list"))
                .Output.Split(": ", 2)[1]
                .Trim();
            if (new DirectoryInfo(Path.Join(cache, "storygen", Version)) is { Exists: true } stale)
            {
                stale.Delete(recursive: true);
            }
        });
}
