using System.Runtime.InteropServices;

namespace StoryGen.Package.Tests;

/// <summary>A private .NET 11, put together from its runtime packs.</summary>
internal static class Net11
{
    private const string Version = "11.0.0";

    private static readonly Lazy<Task<string>> Installed = new(InstallAsync);

    /// <summary>Its <c>dotnet</c>.</summary>
    public static Task<string> Host => Installed.Value;

    private static async Task<string> InstallAsync()
    {
        (await Workspace.DotnetAsync("Net11/Packs", ["restore"])).Succeeded();
        var root = Workspace.NewFolder("net11");
        foreach (var framework in (string[])["Microsoft.NETCore.App", "Microsoft.AspNetCore.App"])
        {
            var pack = Path.Join(
                Workspace.UserPackages,
                $"{framework}.Runtime.{RuntimeInformation.RuntimeIdentifier}".ToLowerInvariant(),
                Version,
                "runtimes"
            );
            foreach (var file in Directory.GetFiles(pack, "*", SearchOption.AllDirectories))
            {
                var folder = Path.GetFileName(file).Contains("hostfxr", StringComparison.Ordinal)
                    ? Path.Join(root, "host", "fxr", Version)
                    : Path.Join(root, "shared", framework, Version);
                File.Copy(file, Path.Join(Directory.CreateDirectory(folder).FullName, Path.GetFileName(file)));
            }
        }

        // The program only finds the hostfxr beside it, so ours will do.
        var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        File.Copy(
            Path.GetFullPath(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", name)),
            Path.Join(root, name)
        );
        return Path.Join(root, name);
    }
}
