namespace StoryGen.Generators.Model;

/// <summary>A story, a test, or one of them in a mode.</summary>
internal sealed record Entry(
    string Id,
    string Name,
    string DisplayName,
    EquatableArray<string> Tags,
    Place Place,
    string ImportPath,
    ExportModel Export,
    Entry? Parent = null,
    TestModel? Test = null,
    string? Mode = null
);

/// <summary>A class's part of the story index: its model, merged with the project's annotations.</summary>
internal sealed record ClassIndex(
    TypeName Type,
    string Title,
    EquatableArray<Entry> Entries,
    EquatableArray<TestListModel> TestLists,
    InstanceModel? Instance
)
{
    /// <summary>The id of the docs page, which exists once any entry has the tag <c>autodocs</c>.</summary>
    public string? DocsId =>
        Entries.Any(entry => entry.Tags.Contains("autodocs")) ? StoryIds.StoryId(Title, "Docs") : null;

    /// <summary>Leaves out what has an empty id, which the reader has reported.</summary>
    public static ClassIndex Of(ClassModel model, Level project, ProjectFolder folder)
    {
        var title = model.Title ?? folder.DefaultTitle(model.Place.File, model.Type.Name);
        var importPaths = new Dictionary<string, string>();
        var entries = new List<Entry>();
        foreach (var export in model.Exports)
        {
            var spacedName = StoryIds.NameFromExport(export.ExportName);
            if (StoryIds.StoryId(title, spacedName) is not { } id)
            {
                continue;
            }

            var level = project.Then(export.Level);
            var name = level.Name ?? spacedName;
            var tags = StoryIds.CombineTags([
                "dev",
                "test",
                "manifest",
                .. level.Tags,
                .. level.HasPlay ? ["play-fn"] : Array.Empty<string>(),
            ]);
            var story = new Entry(id, name, $"{title} > {name}", tags, export.Place, ImportPath(export.Place), export);
            entries.AddRange(WithModes(story, level.Modes));
            foreach (var test in export.Tests)
            {
                if (TestEntry(story, test, ImportPath(test.Place)) is { } entry)
                {
                    entries.AddRange(WithModes(entry, level.Modes.Concat(test.Level.Modes)));
                }
            }
        }

        return new(model.Type, title, [.. entries], model.TestLists, model.Instance);

        string ImportPath(Place place) =>
            importPaths.TryGetValue(place.File, out var path)
                ? path
                : importPaths[place.File] = folder.ImportPath(place.File);
    }

    private static Entry? TestEntry(Entry story, TestModel test, string importPath)
    {
        var (idText, name) = test.Row is { } row
            ? ($"{test.Path} {row.Index + 1}", $"{test.Path} ({row.Index + 1}: {row.Source})")
            : (test.Path, test.Path);
        var tags = StoryIds.CombineTags([.. story.Tags, "!autodocs", .. test.Level.Tags, "test-fn"]);
        return StoryIds.TestId(story.Id, idText) is { } id
            ? new(id, name, $"{story.DisplayName} > {name}", tags, test.Place, importPath, story.Export, story, test)
            : null;
    }

    private static IEnumerable<Entry> WithModes(Entry entry, IEnumerable<Mode> modes)
    {
        yield return entry;
        foreach (
            var mode in modes
                .GroupBy(mode => mode.Name)
                .Where(settings => !settings.Last().IsRemoved)
                .Select(settings => settings.Key)
        )
        {
            if (StoryIds.ModeId(entry.Id, mode) is { } id)
            {
                yield return entry with
                {
                    Id = id,
                    Name = $"{entry.Name} [{mode}]",
                    DisplayName = $"{entry.DisplayName} [{mode}]",
                    Parent = entry.Parent ?? entry,
                    Mode = mode,
                };
            }
        }
    }
}
