namespace StoryGen.Affected;

/// <summary>A checkout's files against a revision. Paths are git's: from the root, with forward slashes.</summary>
internal sealed class WorkingTree
{
    private readonly Git _git;
    private readonly string _revision;
    private readonly HashSet<string> _added = [];
    private readonly HashSet<string> _seen;

    private WorkingTree(string root, string revision)
    {
        (Root, _git, _revision) = (root, new(root), revision);
        foreach (
            var change in _git.List(
                    "diff",
                    "--name-status",
                    "-z",
                    "--no-renames",
                    "--no-ext-diff",
                    "--ignore-submodules=none",
                    revision,
                    "--"
                )
                .Chunk(2)
        )
        {
            Changed.Add(change[1]);
            if (change[0] == "A")
            {
                _added.Add(change[1]);
            }
        }

        var untracked = _git.List("ls-files", "-z", "--others", "--exclude-standard");
        _added.UnionWith(untracked.Except(Changed));
        Changed.UnionWith(untracked);

        // Git does not look at a file that is marked assume-unchanged or skip-worktree.
        var tracked = _git.List("ls-files", "-z", "-v");
        Changed.UnionWith(
            tracked
                .Where(line => line[0] != 'H')
                .Select(line => line[2..])
                .Where(Exists)
                .Where(file => Before(file) != Now(file))
        );
        _seen = new(tracked.Select(line => line[2..]).Concat(untracked), PathComparer);
    }

    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public string Root { get; }

    /// <summary>Edited, added, untracked and deleted files. A renamed file is both deleted and added.</summary>
    public SortedSet<string> Changed { get; } = new(StringComparer.Ordinal);

    public static WorkingTree Compare(string folder, string revision)
    {
        if (revision.StartsWith('-'))
        {
            throw NoRevision(revision, "which git would take for an option");
        }

        var git = new Git(folder);
        var root = Path.GetFullPath(git.Read("rev-parse", "--show-toplevel").TrimEnd('\r', '\n'));
        if (git.Read("rev-parse", "--is-shallow-repository").Trim() == "true")
        {
            throw new UnknownReachException("this is a shallow clone (git fetch --unshallow completes it)");
        }

        // In two steps, since a suffix would become part of a revision such as ":/text".
        return Parse(revision) is { } name && Parse(name + "^{commit}") is { } commit
            ? new(root, commit)
            : throw NoRevision(revision, $"which is not a revision in {root}");

        string? Parse(string text) =>
            git.Run("rev-parse", "--verify", "--quiet", text) is (0, var hash, _) && !hash.StartsWith('^')
                ? hash.Trim()
                : null;
    }

    public bool Exists(string file) => File.Exists(Path.Join(Root, file));

    /// <summary>False for a file that git ignores, and for one in a submodule.</summary>
    public bool Sees(string file) => _seen.Contains(file);

    /// <summary>Empty for a file that the revision lacks.</summary>
    public string Before(string file) =>
        _added.Contains(file) ? "" : _git.Read("cat-file", "blob", $"{_revision}:{file}").ReplaceLineEndings("\n");

    public string Now(string file) => File.ReadAllText(Path.Combine(Root, file)).ReplaceLineEndings("\n");

    /// <summary>The files with one of these endings that hold a text.</summary>
    public IEnumerable<string> Holding(string text, params string[] endings) =>
        _seen.Where(file =>
            endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            && Exists(file)
            && Now(file).Contains(text, StringComparison.OrdinalIgnoreCase)
        );

    private static StoryException NoRevision(string revision, string why) =>
        new(
            $"STORYGEN_CHANGED is \"{revision}\", {why}. Set it to one branch, tag or commit, such as origin/main, or "
                + "unset it."
        );
}
