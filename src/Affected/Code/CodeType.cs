namespace StoryGen.Affected;

[Flags]
internal enum TypeRoles
{
    None = 0,
    Component = 1,
    Page = 2,
    Router = 4,
    Stories = 8,

    /// <summary>Has an app's entry point.</summary>
    Program = 16,
    StartsApp = 32,
    InApp = 64,
}

/// <summary>A compiled type of the user's, and what it refers to.</summary>
internal sealed class CodeType(string fullName, string name, CodeType? outer, bool isOfStoryProject)
{
    public string FullName => fullName;

    /// <summary>As source code has it.</summary>
    public string Name => name;

    public CodeType Outermost => outer?.Outermost ?? this;

    public bool IsOfStoryProject => isOfStoryProject;

    public TypeRoles Roles { get; set; }

    public List<CodeType> Nested { get; } = [];

    public List<CodeType> Bases { get; } = [];

    public HashSet<CodeType> Uses { get; } = [];

    /// <summary>
    /// What it uses only when its router runs. The root document of a story that is shown alone has none.
    /// </summary>
    public HashSet<CodeType> RoutesTo { get; } = [];

    /// <summary>Constants and enum members, whose users get a copy of the value and no reference.</summary>
    public List<string> Constants { get; } = [];

    /// <summary>Its strings that may name a script.</summary>
    public List<string> Scripts { get; } = [];

    /// <summary>The call by which it can reach any type, or null.</summary>
    public string? Reflection { get; set; }

    /// <summary>Why it can run in a test that has no reference to it, as a clause, or null.</summary>
    public string? Ambient { get; set; }

    public IEnumerable<CodeType> WithNested => Nested.SelectMany(nested => nested.WithNested).Prepend(this);

    public bool Is(TypeRoles roles) => (Roles & roles) != 0;
}
