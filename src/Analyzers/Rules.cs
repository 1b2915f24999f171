using Microsoft.CodeAnalysis;

namespace StoryGen.Analyzers;

/// <summary>
/// Every rule. A message states the problem and then the remedy, and docs/diagnostics.md has an entry for each.
/// </summary>
internal static class Rules
{
    private const string Category = "StoryGen";
    private const string Page = "See StoryGen's docs/diagnostics.md, under ";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "STORY001",
        "A stories class must be partial",
        "'{0}' is not partial, so no tests can be generated for its stories. Add the partial modifier.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY001."
    );

    public static readonly DiagnosticDescriptor GenericClass = new(
        "STORY002",
        "A stories class cannot be generic",
        "'{0}' is generic, so its stories cannot be created. "
            + "Remove the type parameters, and name a closed component such as Meta<Grid<Order>>.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY002."
    );

    public static readonly DiagnosticDescriptor Inaccessible = new(
        "STORY003",
        "Generated code cannot reach this",
        "Generated code cannot reach '{0}'. Make it internal or public.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY003."
    );

    public static readonly DiagnosticDescriptor NoMeta = new(
        "STORY004",
        "A stories class needs a meta",
        "'{0}' has no meta. Add a static Meta<TComponent> property, and build the stories on it.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY004."
    );

    public static readonly DiagnosticDescriptor DuplicateId = new(
        "STORY005",
        "Two stories or tests have one id",
        "'{0}' has the id '{1}', and so has '{2}' at {3}. Rename one of them: ids ignore case and punctuation.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY005."
    );

    public static readonly DiagnosticDescriptor EmptyId = new(
        "STORY006",
        "A name gives an empty id",
        "The {0} '{1}' gives an empty id. Put a letter or a digit in it.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY006."
    );

    public static readonly DiagnosticDescriptor NotConstant = new(
        "STORY007",
        "Titles, names and tags must be constant",
        "The {0} is not a constant that the compiler can read. Write it in place, or use a const.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY007."
    );

    public static readonly DiagnosticDescriptor UnreadableTest = new(
        "STORY008",
        "A test is declared where it cannot be read",
        "This test would never run, because {0}. Chain it to a story's property, or put it in a Tests list; use "
            + "TestEach for rows and Each for several stories.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY008."
    );

    public static readonly DiagnosticDescriptor UnreadableList = new(
        "STORY009",
        "A list must be written in place",
        "The {0} cannot be read when the project is compiled. Write them in place, as {1}.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY009."
    );

    public static readonly DiagnosticDescriptor TestNeverExported = new(
        "STORY010",
        "A test is on a story that is never exported",
        "The test '{0}' would never run, because {1}. {2}.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY010."
    );

    public static readonly DiagnosticDescriptor NotAStoryOfThisClass = new(
        "STORY011",
        "Only stories of this class can be listed",
        "This is not a story of this class. Declare it here as a static property, and list that property.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY011."
    );

    public static readonly DiagnosticDescriptor Cycle = new(
        "STORY012",
        "A story is built on itself",
        "'{0}' is built on '{1}', which leads back to it. Start one story of the cycle from the meta.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY012."
    );

    public static readonly DiagnosticDescriptor NotStatic = new(
        "STORY013",
        "Stories must be properties or fields that a run can reach",
        "'{0}' cannot be read, because {1}. {2}.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY013."
    );

    public static readonly DiagnosticDescriptor SeveralPreviews = new(
        "STORY014",
        "A project has one preview",
        "'{0}' is marked [Preview], and so is '{1}' at {2}. Merge them into one.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY014."
    );

    public static readonly DiagnosticDescriptor InvalidPreview = new(
        "STORY015",
        "[Preview] must mark a Preview",
        "'{0}' cannot be the project's preview. Give it the type Preview, in a class that is not generic.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY015."
    );

    public static readonly DiagnosticDescriptor NotAwaited = new(
        "STORY016",
        "Actions, steps and expectations must be awaited",
        "'{0}' is not awaited, so the test can pass before it has finished or failed. Await it.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY016."
    );

    public static readonly DiagnosticDescriptor NoMatcher = new(
        "STORY017",
        "An expectation needs a matcher",
        "This expectation has no matcher, so it checks nothing. Call and await one, such as ToBeVisibleAsync().",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY017."
    );

    public static readonly DiagnosticDescriptor OverLimit = new(
        "STORY018",
        "A story is beyond the limits",
        "There are more than {0}. Split them among several stories.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY018."
    );

    public static readonly DiagnosticDescriptor MisplacedAs = new(
        "STORY019",
        "As belongs in an Exports list",
        "As renames nothing outside an Exports list. Rename '{0}', or list it there with As.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY019."
    );

    public static readonly DiagnosticDescriptor MissedInRazor = new(
        "STORY020",
        "A story in a .razor file was misread",
        "The compiler sees '{0}', but StoryGen read the .razor files otherwise, so it would not run as written. "
            + "Correct any error in the markup before it, or move it to the class's .cs file and report this.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY020."
    );

    public static readonly DiagnosticDescriptor EventInStaticMarkup = new(
        "STORY021",
        "Static markup cannot handle events",
        "'{0}' is static, and Razor needs an instance for an event handler or @bind. "
            + "Remove 'static' from it, and from the stories that use it.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Page + "STORY021."
    );

    public static readonly DiagnosticDescriptor NoStories = new(
        "STORY101",
        "A stories class has no stories",
        "'{0}' exports no stories. Add a public static story, or an Exports list.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY101."
    );

    public static readonly DiagnosticDescriptor UnusedStory = new(
        "STORY102",
        "A private story is never used",
        "The story '{0}' is neither exported nor used, so it never runs. "
            + "Make it public, add it to an Exports list, or remove it.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY102."
    );

    public static readonly DiagnosticDescriptor AssertsNothing = new(
        "STORY103",
        "A test asserts nothing",
        "The test '{0}' asserts nothing. Check the outcome with t.Expect or an assertion.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY103."
    );

    public static readonly DiagnosticDescriptor MissingRequiredArg = new(
        "STORY104",
        "A required arg is missing",
        "'{0}' gives no value to '{1}', which {2} marks [EditorRequired]. Set it in the Args of the story or the meta.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY104."
    );

    public static readonly DiagnosticDescriptor UnknownArg = new(
        "STORY105",
        "The component cannot take an arg",
        "{0} cannot take the arg '{1}': {2}. {3}.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY105."
    );

    public static readonly DiagnosticDescriptor NeverMounts = new(
        "STORY106",
        "The story is never mounted",
        "'{0}' has AutoMount = false and never mounts. Call t.MountAsync() in {1}, or remove AutoMount.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY106."
    );

    public static readonly DiagnosticDescriptor SharedMutableArg = new(
        "STORY107",
        "Runs share a mutable arg",
        "Every run shares this {0} through '{1}', so one test can change it under another. "
            + "Make '{1}' a property with =>.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY107."
    );

    public static readonly DiagnosticDescriptor Sleep = new(
        "STORY108",
        "Play sleeps",
        "'{0}' makes the test slow and flaky. Wait for the outcome with t.Expect, which retries.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY108."
    );

    public static readonly DiagnosticDescriptor PlaywrightExpect = new(
        "STORY109",
        "Playwright's Expect does not wait for Blazor",
        "Playwright's own Expect does not wait for Blazor, so it can pass before a render arrives. Use {0}.Expect.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY109."
    );

    public static readonly DiagnosticDescriptor RedundantName = new(
        "STORY110",
        "A story has a redundant name",
        "The story is called '{0}' already. Remove Name.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY110."
    );

    public static readonly DiagnosticDescriptor PipeInTitle = new(
        "STORY111",
        "Titles are divided by '/'",
        "'|' does not divide a title into folders. Use '/'.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY111."
    );

    public static readonly DiagnosticDescriptor MissingStoriesAttribute = new(
        "STORY112",
        "Stories are outside a stories class",
        "'{0}' declares '{1}' but is not marked [Stories], so it has no tests. Add [Stories].",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Page + "STORY112."
    );

    public static readonly DiagnosticDescriptor NotPascalCase = new(
        "STORY113",
        "Exports are named in PascalCase",
        "The export '{0}' starts with a lower-case letter. Rename it; its id stays the same.",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        description: Page + "STORY113."
    );
}
