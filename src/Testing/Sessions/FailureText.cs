using StoryGen.Running;

namespace StoryGen.Testing;

/// <summary>What a person reads when a story fails.</summary>
internal static class FailureText
{
    private const int MaxSteps = 60;

    public static StoryFailedException ToException(
        RunResult result,
        string projectDirectory,
        IEnumerable<string> footer
    )
    {
        var entry = result.Entry;
        var text = new StringBuilder()
            .Append(entry.DisplayName)
            .AppendLine(" failed.")
            .AppendLine()
            .AppendLine(ErrorText.Describe(result.Errors[0]));
        foreach (var later in result.Errors.Skip(1))
        {
            text.AppendLine().Append("Also: ").AppendLine(ErrorText.Describe(later));
            AppendIndented(text, ErrorText.StackOf(later).Take(3));
        }

        var steps = result.Log.Steps.ToArray();
        AppendSection(
            text,
            "Steps",
            steps.TakeLast(MaxSteps).Select(Describe),
            result.Log.Steps.Dropped + Math.Max(0, steps.Length - MaxSteps)
        );
        AppendSection(text, "Browser console", result.Log.Console.ToArray(), result.Log.Console.Dropped);
        AppendSection(text, "Log", result.Log.Logger.ToArray(), result.Log.Logger.Dropped);
        AppendSection(text, "Attachments", result.Attachments.Select(file => $"{file.Name}: {file.Path}"), dropped: 0);
        text.AppendLine()
            .AppendJoin(
                Environment.NewLine,
                [
                    $"Story: {entry.Id} ({entry.ImportPath}:{entry.Line})",
                    .. ScaffoldHint(entry),
                    .. footer,
                    .. WorkbenchHint(entry, projectDirectory),
                ]
            );

        // The project may have been built on another system.
        var file = Path.IsPathFullyQualified(projectDirectory)
            ? Path.GetFullPath(entry.ImportPath, projectDirectory)
            : projectDirectory + entry.ImportPath;
        var declaration = $"   at {entry.ExportName} in {file}:line {entry.Line}";
        return new(
            text.ToString(),
            result.Errors,
            string.Join(Environment.NewLine, [.. ErrorText.StackOf(result.Errors[0]), declaration])
        );
    }

    private static string[] ScaffoldHint(StoryEntry entry) =>
        entry.Tags.Contains("scaffolded")
            ?
            [
                "It was scaffolded. In that file, fill in what the app gives the component: Args, a query in Route, a "
                    + "User, Cookies, Loaders for its data, or Decorators for the form or layout around it.",
            ]
            : [];

    private static string[] WorkbenchHint(StoryEntry entry, string projectDirectory) =>
        !File.Exists(Path.Join(AppContext.BaseDirectory, "StoryGen.Workbench.dll"))
            ? []
            :
            [
                $"Workbench: dotnet run --project \"{Path.TrimEndingDirectorySeparator(projectDirectory)}\" -- "
                    + "workbench",
                $"           http://localhost:6006/?path=/story/{Uri.EscapeDataString(entry.Id)}",
            ];

    private static string Describe(RunStep step)
    {
        var mark = step switch
        {
            { State: StepState.Failed } => "✗",
            { State: StepState.Running } => "…",
            { Kind: StepKind.Call or StepKind.Request } => "→",
            _ => "✓",
        };
        return $"{new string(' ', 2 * step.Depth)}{mark} {ValueText.Shorten(step.Title, 300)}";
    }

    private static void AppendSection(StringBuilder text, string title, IEnumerable<string> lines, int dropped)
    {
        string[] shown = [.. dropped > 0 ? lines.Prepend($"({dropped} earlier)") : lines];
        if (shown.Length > 0)
        {
            AppendIndented(text.AppendLine().Append(title).AppendLine(":"), shown);
        }
    }

    private static void AppendIndented(StringBuilder text, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            text.Append("  ").AppendLine(line.ReplaceLineEndings(Environment.NewLine + "    "));
        }
    }
}
