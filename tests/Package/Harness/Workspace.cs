using System.Reflection;

namespace StoryGen.Package.Tests;

/// <summary>
/// A temporary folder outside the checkout, with the packed packages and a copy of <c>Consumers</c>. A project anywhere
/// below it restores those packages, and may use <c>$(StoryGenVersion)</c> and <c>$(MSTestPackageVersion)</c>.
/// </summary>
[TestClass]
public sealed class Workspace
{
    private static readonly Lazy<string> Root = new(() => Directory.CreateTempSubdirectory("storygen café ").FullName);
    private static readonly Lazy<Task> Prepared = new(PrepareAsync);

    internal static string Repository => Metadata("RepositoryRoot");

    internal static string UserPackages => Metadata("UserPackagesFolder");

    internal static string Feed => PathOf("feed");

    /// <summary>The version of the packages under test.</summary>
    internal static string Version =>
        Directory
            .GetFiles(Feed, "StoryGen.*.nupkg")
            .Select(file => Path.GetFileNameWithoutExtension(file)["StoryGen.".Length..])
            .Single(rest => char.IsAsciiDigit(rest[0]));

    [AssemblyCleanup]
    public static void Delete()
    {
        if (Root.IsValueCreated)
        {
            Directory.Delete(Root.Value, recursive: true);
        }
    }

    /// <summary>Packs and fills the workspace, once for all tests.</summary>
    internal static Task ReadyAsync() => Prepared.Value;

    internal static string PathOf(params string[] parts) => Path.GetFullPath(Path.Combine([Root.Value, .. parts]));

    internal static string NewFolder(string name) =>
        Directory.CreateDirectory(PathOf("scratch", $"{name}-{Guid.NewGuid().ToString()[..8]}")).FullName;

    /// <summary>Runs <c>dotnet</c> in a folder of the workspace.</summary>
    internal static async Task<Command> DotnetAsync(
        string folder,
        string[] arguments,
        params (string Name, string Value)[] variables
    )
    {
        await ReadyAsync();
        return await RunAsync(folder, arguments, variables);
    }

    private static Task<Command> RunAsync(
        string folder,
        string[] arguments,
        params (string Name, string Value)[] variables
    ) =>
        Command.RunAsync(
            PathOf(folder),
            arguments,
            [
                ("StoryGenVersion", Version),
                ("MSTestPackageVersion", Metadata("MSTestPackageVersion")),
                ("UserPackagesFolder", UserPackages),
                .. variables,
            ]
        );

    private static async Task PrepareAsync()
    {
        Copy(Path.Join(Repository, "tests", "Package", "Consumers"), Root.Value, "*");
        Copy(Repository, Root.Value, "global.json", SearchOption.TopDirectoryOnly);
        if (Environment.GetEnvironmentVariable("STORYGEN_TEST_PACKAGES") is { Length: > 0 } variable)
        {
            var ready = Path.GetFullPath(variable, Repository);
            Assert.IsTrue(
                Directory.Exists(ready) && Directory.GetFiles(ready, "StoryGen.*.nupkg").Length > 0,
                $"STORYGEN_TEST_PACKAGES names {ready}, which has no packages. Pack into it, or unset the variable."
            );
            Copy(ready, Feed, "*.nupkg");
        }
        else
        {
            (await Command.RunAsync(Repository, ["pack", "StoryGen.sln", "-c", "Release", "-o", Feed], [])).Succeeded();
        }

        (await RunAsync("Seed", ["restore"])).Succeeded();
    }

    internal static void Copy(string from, string to, string pattern, SearchOption depth = SearchOption.AllDirectories)
    {
        foreach (var file in Directory.GetFiles(from, pattern, depth).Select(file => Path.GetRelativePath(from, file)))
        {
            // An editor may have built the consumers in place.
            if (!file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(to, file))!);
                File.Copy(Path.Join(from, file), Path.Join(to, file));
            }
        }
    }

    private static string Metadata(string key) =>
        typeof(Workspace)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == key)
            .Value!;
}
