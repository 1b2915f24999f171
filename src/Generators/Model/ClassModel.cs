namespace StoryGen.Generators.Model;

/// <summary>
/// A <c>[Stories]</c> class. It holds no symbols, syntax or offsets, so it stays equal while bodies are edited.
/// </summary>
internal sealed record ClassModel(
    TypeName Type,
    string? Title,
    Place Place,
    EquatableArray<ExportModel> Exports,
    EquatableArray<TestListModel> TestLists,
    InstanceModel? Instance
);

/// <summary>
/// For a class of which each run gets an instance: whether that is a component, and the members that are read from it.
/// </summary>
internal sealed record InstanceModel(bool IsComponent, EquatableArray<string> Members);

/// <summary>A story under one export name. Its level merges the meta, the bases and the story itself.</summary>
internal sealed record ExportModel(
    string ExportName,
    string Member,
    Level Level,
    Place Place,
    EquatableArray<TestModel> Tests
);

/// <summary>A test. Its path holds its groups' names, and its level their annotations.</summary>
internal sealed record TestModel(
    string Path,
    Level Level,
    Place Place,
    RowModel? Row = null,
    string? List = null,
    int Element = 0
);

internal sealed record RowModel(int Index, string Source);

internal sealed record TestListModel(string Member, int Count);

internal sealed record PreviewModel(string Expression, Level Level);

/// <summary>A file, and a line from 1.</summary>
internal sealed record Place(string File, int Line);
