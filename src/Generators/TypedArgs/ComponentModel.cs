using StoryGen.Generators.Model;

namespace StoryGen.Generators.TypedArgs;

/// <summary>A component's definition. A generic one stays open, so that one set of args serves all its uses.</summary>
internal sealed record ComponentModel(
    string FullName,
    string TypeParameters,
    string Constraints,
    string? Obsolete,
    EquatableArray<ArgModel> Args
);

internal sealed record ArgModel(
    string Name,
    ArgKind Kind,
    string Type,
    bool IsNullOblivious,
    bool AllowsNull,
    string? Obsolete,
    string Documentation
);

internal enum ArgKind
{
    Value,
    Callback,
    Content,
}
