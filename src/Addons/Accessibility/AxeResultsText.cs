namespace StoryGen.Accessibility;

/// <summary>Violations as a person reads them in a test's result.</summary>
internal static class AxeResultsText
{
    private const int MaxElements = 5;

    public static string Of(IReadOnlyList<Finding> violations) =>
        string.Join(
            Environment.NewLine,
            [
                violations.Count == 1
                    ? "1 accessibility rule is violated."
                    : $"{violations.Count} accessibility rules are violated.",
                .. violations.SelectMany(LinesOf),
            ]
        );

    private static IEnumerable<string> LinesOf(Finding finding) =>
        [
            "",
            $"{finding.Rule} ({finding.Impact}): {finding.Help}",
            $"  {finding.HelpUrl}",
            .. finding
                .Elements.Take(MaxElements)
                .SelectMany(
                    (element, index) =>
                        LinesOf(
                            element,
                            repeatsSummary: index > 0 && element.Summary == finding.Elements[index - 1].Summary
                        )
                ),
            .. finding.Elements.Count > MaxElements
                ? [$"  and {finding.Elements.Count - MaxElements} more, in accessibility.json"]
                : Array.Empty<string>(),
        ];

    private static IEnumerable<string> LinesOf(FoundElement element, bool repeatsSummary) =>
        [
            $"  at {element.Selector}",
            $"    {element.Html}",
            .. (repeatsSummary ? "" : element.Summary)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => $"    {line}"),
        ];
}
