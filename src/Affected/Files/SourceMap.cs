using System.Security.Cryptography;

namespace StoryGen.Affected;

/// <summary>Which file of the checkout declares which types.</summary>
internal sealed partial class SourceMap
{
    private readonly WorkingTree _tree;

    public SourceMap(WorkingTree tree, IEnumerable<CompiledProject> projects)
    {
        _tree = tree;
        foreach (var project in projects)
        {
            bool[] found = [.. project.Documents.Select(Add)];
            if (!found.Contains(true))
            {
                throw new UnknownReachException($"the sources of {project.Name} were not found in {tree.Root}");
            }
        }
    }

    public Dictionary<string, HashSet<CodeType>> Files { get; } = new(WorkingTree.PathComparer);

    /// <summary>Files that are not as they were compiled.</summary>
    public SortedSet<string> Stale { get; } = new(StringComparer.Ordinal);

    /// <summary>Types from a generator that may read any code.</summary>
    public HashSet<CodeType> Generated { get; } = [];

    private static bool Matches(CompiledDocument document, string path)
    {
        var bytes = File.ReadAllBytes(path);
        var algorithm =
            document.Hash.Length == SHA1.HashSizeInBytes ? HashAlgorithmName.SHA1 : HashAlgorithmName.SHA256;
        return CryptographicOperations.HashData(algorithm, bytes).AsSpan().SequenceEqual(document.Hash);
    }

    /// <summary>Whether the document is a file of the checkout.</summary>
    private bool Add(CompiledDocument document)
    {
        // A #line directive can name any file, and gives no checksum.
        if (document.Hash is [] || OwnInputsOnly().IsMatch(document.Path))
        {
            return false;
        }

        var (file, isCurrent) = Find(document);
        if (file is not null && (_tree.Sees(file) || !BuildFolder().IsMatch(file)))
        {
            Files.TryAdd(file, []);
            Files[file].UnionWith(document.Types);
            if (!isCurrent)
            {
                Stale.Add(file);
            }

            return true;
        }

        if (
            file is null
            && !document.IsEmbedded
            && !BuildFolder().IsMatch(document.Path)
            && !File.Exists(document.Path)
        )
        {
            throw new UnknownReachException($"the build used {document.Path}, which has changed or gone since");
        }

        Generated.UnionWith(document.Types);
        return false;
    }

    private (string? File, bool IsCurrent) Find(CompiledDocument document)
    {
        if (
            File.Exists(document.Path)
            && Path.GetRelativePath(_tree.Root, document.Path).Replace('\\', '/') is var own
            && !own.StartsWith("../", StringComparison.Ordinal)
            && !Path.IsPathRooted(own)
        )
        {
            return (own, Matches(document, document.Path));
        }

        // A deterministic build, or a link on the way to the checkout, gives the path another start.
        var segments = document.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        string[] endings = [.. segments.Select((_, start) => string.Join('/', segments[start..])).Where(_tree.Exists)];
        return endings.FirstOrDefault(file => Matches(document, Path.Join(_tree.Root, file))) is { } same
            ? (same, true)
            : (endings.FirstOrDefault(_tree.Sees), false);
    }

    [GeneratedRegex("(^|/)obj/")]
    private static partial Regex BuildFolder();

    // What these generators write refers to the types that it was made from.
    [GeneratedRegex(
        @"/((System|Microsoft)\.[\w.]+|StoryGen\.Generators)/(System|Microsoft|StoryGen)\.[\w.]*Generator\w*/"
    )]
    private static partial Regex OwnInputsOnly();
}
