using System.Text.RegularExpressions;
using ArchUnitNET.Loader;

namespace StoryGen.Architecture.Tests;

/// <summary>Which folders of a project use which, read from its compiled assembly.</summary>
internal sealed partial class CompiledFolders
{
    public CompiledFolders(string assembly, string project)
    {
        // Public types keep one namespace wherever their files are, so the sources say where each type lives.
        var source = Path.Join(Repository.Root, project);
        Names =
        [
            .. Directory
                .GetDirectories(source)
                .Select(Path.GetFileName)
                .OfType<string>()
                .Where(folder => folder is not ("bin" or "obj") && TypesIn(Path.Join(source, folder)).Any()),
        ];
        var homes = Names
            .SelectMany(folder => TypesIn(Path.Join(source, folder)).Distinct().Select(type => (type, folder)))
            .ToLookup(home => home.type, home => home.folder);
        var types = new ArchLoader()
            .LoadFilteredDirectory(AppContext.BaseDirectory, $"{assembly}.dll")
            .Build()
            .Types.Where(type => !Generated().IsMatch(type.FullName))
            .ToDictionary(type => type, type => homes[OutermostName().Match(type.FullName).Groups[1].Value].ToArray());
        Homeless = [.. types.Where(type => type.Value.Length != 1).Select(type => type.Key.FullName)];

        var folders = types
            .Where(type => type.Value.Length == 1)
            .ToDictionary(type => type.Key.FullName, type => type.Value[0]);
        Uses =
        [
            .. from user in types.Keys
            from used in user.Dependencies.Select(dependency => dependency.Target.FullName).Distinct()
            where
                folders.ContainsKey(user.FullName)
                && folders.ContainsKey(used)
                && folders[user.FullName] != folders[used]
            select new Use(folders[user.FullName], folders[used], $"{user.FullName} uses {used}"),
        ];
    }

    public string[] Names { get; }

    /// <summary>Types that are in no folder, or in several.</summary>
    public string[] Homeless { get; }

    public Use[] Uses { get; }

    /// <summary>
    /// The uses that do not lead to a lower layer. Each layer is its folders' names, with spaces between.
    /// </summary>
    public IEnumerable<string> Against(string[] layers)
    {
        var height = layers
            .SelectMany((layer, index) => layer.Split(' ').Select(folder => (folder, index)))
            .ToDictionary();
        return Uses.Where(use => height[use.From] <= height[use.To])
            .Select(use => $"{use.From} -> {use.To}: {use.Types}");
    }

    private static IEnumerable<string> TypesIn(string folder) =>
        Directory
            .EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .SelectMany(file =>
                Declaration().Matches(File.ReadAllText(file)).Select(match => match.Groups["name"].Value)
            )
            .Concat(
                Directory
                    .EnumerateFiles(folder, "*.razor", SearchOption.AllDirectories)
                    .Select(file => Path.GetFileNameWithoutExtension(file))
            );

    [GeneratedRegex(
        @"^(public|internal)[a-z ]* (class|record|struct|interface|enum|delegate \S+) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(System\.|Microsoft\.|__Blazor\.)|<|\._Imports$")]
    private static partial Regex Generated();

    [GeneratedRegex(@"^(?:\w+\.)*(\w+)")]
    private static partial Regex OutermostName();
}

internal sealed record Use(string From, string To, string Types);
