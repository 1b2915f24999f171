using System.Reflection;

namespace StoryGen.Architecture.Tests;

internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(data => data.Key == "RepositoryRoot")
            .Value!;

    /// <summary>
    /// The files with these extensions below a folder, without what builds have put there. Paths start at the root.
    /// </summary>
    public static IEnumerable<string> Files(string folder, params string[] extensions) =>
        Directory
            .EnumerateFiles(Path.Join(Root, folder), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/'))
            .Where(file =>
                extensions.Contains(Path.GetExtension(file)) && !file.Split('/').Any(part => part is "bin" or "obj")
            );

    public static string Read(string file) => File.ReadAllText(Path.Join(Root, file));
}
