namespace StoryGen.Affected;

/// <summary>
/// What an edit to a C# or Razor file can do to code that has no reference to the file's types, because the declaration
/// that it used has gone. The old assembly is not at hand, so this compares the two texts.
/// </summary>
internal sealed partial class SourceEdit
{
    /// <summary>Extension methods that C# calls without their name being written.</summary>
    private static readonly HashSet<string> Unwritten =
    [
        .. (
            "Add Cast Deconstruct GetAsyncEnumerator GetAwaiter GetEnumerator GetPinnableReference GroupBy GroupJoin "
            + "Join OrderBy OrderByDescending Select SelectMany ThenBy ThenByDescending Where"
        ).Split(' '),
    ];

    /// <summary>Attributes that are only read from a type that is already in use.</summary>
    private static readonly HashSet<string> Local =
    [
        .. (
            "AllowAnonymous Authorize StreamRendering Parameter CascadingParameter EditorRequired Inject "
            + "SupplyParameterFromForm SupplyParameterFromQuery Stories TestMethod DataRow"
        ).Split(' '),
    ];

    public SourceEdit(string file, string before, string now)
    {
        var (old, current) = (new SourceOutline(file, before), new SourceOutline(file, now));
        var isRearranged = !old.Conditions.SequenceEqual(current.Conditions);
        var isMoved = old.Conditions.Count > 0 || isRearranged || !old.Context.SequenceEqual(current.Context);
        var lost = isMoved ? old.Members : [.. old.Members.Except(current.Members)];

        LostTypes = isMoved ? old.Types : [];
        LostNames =
        [
            .. LostTypes,
            .. LostTypes.Select(name => AttributeSuffix().Replace(name, "")),
            .. lost.SelectMany(SourceOutline.NamesIn),
        ];
        ChangesRoutes =
            !old.Routes.SequenceEqual(current.Routes) || HasRouteAttribute(before) || HasRouteAttribute(now);
        Everywhere =
            IsGlobal(file, before) || IsGlobal(file, now) ? "has usings or attributes for the whole project"
            : lost.Any(member => IsCalledUnnamed(member, old.HasExtensions))
                ? "may have lost a member that C# calls without naming it"
            : Missing(old.Marks, isRearranged ? [] : current.Marks)
                .FirstOrDefault(mark => !Local.Contains(mark.Trim('[', ']')))
                is { } mark
                ? $"no longer has {mark}, by which it may have been found"
            : null;
    }

    /// <summary>Types that may have left the file, or their namespace.</summary>
    public IReadOnlyList<string> LostTypes { get; }

    /// <summary>Names that may now mean something else in a file that has not changed.</summary>
    public IReadOnlyList<string> LostNames { get; }

    public bool ChangesRoutes { get; }

    /// <summary>Why the edit may reach any test, or null.</summary>
    public string? Everywhere { get; }

    public static bool IsGlobal(string file, string text) =>
        Path.GetFileName(file) is "_Imports.razor" or "_ViewImports.cshtml" || ForProject().IsMatch(text);

    /// <summary>Unlike <c>@page</c>, it may take its template from a constant.</summary>
    public static bool HasRouteAttribute(string text) => RouteAttribute().IsMatch(text);

    private static bool IsCalledUnnamed(string member, bool mayBeExtension) =>
        member.Contains("implicit operator ", StringComparison.Ordinal)
        || (
            mayBeExtension
            && (
                member.Contains(" operator ", StringComparison.Ordinal)
                || SourceOutline.NamesIn(member).Any(Unwritten.Contains)
            )
        );

    private static List<string> Missing(IEnumerable<string> old, IEnumerable<string> current)
    {
        List<string> left = [.. old];
        foreach (var item in current)
        {
            left.Remove(item);
        }

        return left;
    }

    [GeneratedRegex(@"\bglobal\s+using\b|\[\s*(assembly|module)\s*:")]
    private static partial Regex ForProject();

    [GeneratedRegex(@"[\[,.]\s*Route(Attribute)?\s*\(")]
    private static partial Regex RouteAttribute();

    [GeneratedRegex("(?<=.)Attribute$")]
    private static partial Regex AttributeSuffix();
}
