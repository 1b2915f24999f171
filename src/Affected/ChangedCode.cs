namespace StoryGen.Affected;

/// <summary>
/// The types that may behave differently for a change to their own files or to what the compiler copied into them.
/// </summary>
internal sealed partial class ChangedCode(WorkingTree tree, CodeGraph graph, SourceMap sources)
{
    private const string Script = ".razor.js";
    private const string Styles = ".razor.css";

    private readonly HashSet<CodeType> _compiled = [];
    private readonly HashSet<string> _scripts = [];

    /// <summary>Names whose users have to be found in the sources, each with its cause.</summary>
    private readonly Dictionary<string, string> _names = [];

    /// <summary>Each with its cause, as a clause.</summary>
    public Dictionary<CodeType, string> Types { get; } = [];

    /// <summary>Why the routes may differ, or null. A wrong one stops the app from starting.</summary>
    public string? Routes { get; private set; }

    /// <param name="files">Every changed file but baselines.</param>
    public void Read(IReadOnlyList<string> files)
    {
        if (
            files.FirstOrDefault(file => !tree.Exists(file) || !sources.Files.ContainsKey(OwnerOf(file))) is { } unknown
        )
        {
            throw new UnknownReachException(
                Path.Exists(Path.Join(tree.Root, unknown))
                    ? $"{unknown} has changed, and is not a compiled source of these tests, a component's own CSS or "
                        + "script, or a baseline"
                    : $"{unknown} was deleted or renamed"
            );
        }

        foreach (var file in files)
        {
            Action<string, string> read =
                file.EndsWith(Styles, StringComparison.Ordinal) ? ReadStyles
                : file.EndsWith(Script, StringComparison.Ordinal) ? ReadScript
                : ReadSource;
            read(file, $"{file} has changed");
        }

        foreach (var (file, types) in sources.Files.Where(source => !tree.Sees(source.Key)))
        {
            RefuseGlobal(file, $"git does not track {file}");
            Recompile(types, $"git does not track {file}");
        }

        if (_compiled.Count > 0)
        {
            Recompile(sources.Generated, "it is generated, from code that may have changed");
        }

        FollowNames();
    }

    private static string OwnerOf(string file) =>
        file.EndsWith(Styles, StringComparison.Ordinal) || file.EndsWith(Script, StringComparison.Ordinal)
            ? Path.ChangeExtension(file, null)
            : file;

    private static bool MayName(string text, string script) =>
        text.Contains(Path.GetFileNameWithoutExtension(script), StringComparison.OrdinalIgnoreCase)
        || ComputedName().IsMatch(text);

    private void ReadSource(string file, string cause)
    {
        var (before, now) = (tree.Sees(file) ? tree.Before(file) : "", tree.Now(file));

        // After hot reload the assembly lacks what the file has gained, so that is looked for by name too.
        foreach (
            var edit in sources.Stale.Contains(file)
                ? [new(file, before, now), new(file, now, before)]
                : new SourceEdit[] { new(file, before, now) }
        )
        {
            Routes ??= edit.ChangesRoutes ? $"the routes in {file} may have changed" : null;
            Recompile(
                edit.Everywhere is null
                    ? sources.Files[file]
                    : throw new UnknownReachException($"{cause}, and {edit.Everywhere}"),
                cause
            );

            // The rest of a partial class.
            Recompile(graph.Types.Where(type => edit.LostTypes.Contains(type.Name)), cause);
            foreach (var name in edit.LostNames)
            {
                _names.TryAdd(name, cause);
            }
        }
    }

    private void ReadStyles(string file, string cause)
    {
        if ((ScopedCss.Leak(tree.Now(file)) ?? ScopedCss.Leak(tree.Before(file))) is { } leak)
        {
            throw new UnknownReachException($"{cause}, with {leak}");
        }

        if (tree.Holding("CssScope", "proj", ".props", ".targets").FirstOrDefault() is { } project)
        {
            throw new UnknownReachException($"{cause}, and {project} may give other components its scope");
        }

        Mark(sources.Files[OwnerOf(file)], cause);
    }

    private void ReadScript(string file, string cause)
    {
        if (!_scripts.Add(file))
        {
            return;
        }

        Mark(sources.Files[OwnerOf(file)], cause);
        Mark(
            graph.Types.Where(type => type.Scripts.Any(text => MayName(text, file))),
            $"it may load {file}, and {cause}"
        );
        foreach (
            var importer in tree.Holding(".razor", ".js", ".mjs", ".ts", ".html", ".json")
                .Where(other => MayImport(other, file))
        )
        {
            ReadScript(
                sources.Files.ContainsKey(OwnerOf(importer))
                    ? importer
                    : throw new UnknownReachException($"{cause}, and {importer} may load it"),
                cause
            );
        }
    }

    // Libraries are full of ".js", so a script's computed name has to be more telling than that.
    private bool MayImport(string importer, string script) =>
        tree.Now(importer) is var text
        && (
            text.Contains(Path.GetFileName(script), StringComparison.OrdinalIgnoreCase)
            || ComputedName().Matches(text).Any(match => match.Value != ".js")
        );

    private void FollowNames()
    {
        var names = _names.GetAlternateLookup<ReadOnlySpan<char>>();
        HashSet<string> unaffected = [.. sources.Files.Keys];

        // A constant that is made of another changes with it.
        var known = 0;
        while (known < _names.Count)
        {
            known = _names.Count;
            foreach (var file in unaffected.ToArray())
            {
                var text = tree.Now(file);
                foreach (var word in Word().EnumerateMatches(text))
                {
                    if (names.TryGetValue(text.AsSpan(word.Index, word.Length), out var name, out var cause))
                    {
                        unaffected.Remove(file);
                        RefuseGlobal(file, $"{file} names {name}, and {cause}");
                        Routes ??= SourceEdit.HasRouteAttribute(text)
                            ? $"a route in {file} may name {name}, and {cause}"
                            : null;
                        Recompile(sources.Files[file], $"it names {name}, and {cause}");
                        break;
                    }
                }
            }
        }
    }

    private void RefuseGlobal(string file, string cause)
    {
        if (SourceEdit.IsGlobal(file, tree.Now(file)))
        {
            throw new UnknownReachException($"usings or attributes for the whole project may differ: {cause}");
        }
    }

    private void Recompile(IEnumerable<CodeType> types, string cause)
    {
        foreach (var type in types.Select(type => type.Outermost).Where(_compiled.Add))
        {
            Mark([type], cause);
            foreach (var constant in type.WithNested.SelectMany(part => part.Constants))
            {
                _names.TryAdd(constant, cause);
            }
        }
    }

    private void Mark(IEnumerable<CodeType> types, string cause)
    {
        foreach (var type in types.SelectMany(type => type.WithNested))
        {
            Types.TryAdd(type, cause);
        }
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    /// <summary>The ending of a script's name, without the name.</summary>
    [GeneratedRegex(@"(?<![\w*])(\.razor)?\.js\b|^\.razor$", RegexOptions.IgnoreCase)]
    private static partial Regex ComputedName();
}
