using StoryGen.Assertions;

namespace StoryGen;

public sealed partial class LocatorExpectation
{
    private static readonly string InspectScript = EmbeddedFiles.ReadText("inspect-control.js");

    /// <summary>
    /// The control or form passes HTML's constraints, and nothing in it has <c>aria-invalid</c>, which Blazor's inputs
    /// set.
    /// </summary>
    public Task ToBeValidAsync(TimeSpan? timeout = null) =>
        InspectAsync([], "problem", timeout, problem =>
            new(problem is null, "be valid", problem is null ? "It is valid." : $"It is invalid: {problem}")
        );

    /// <summary>The control or form breaks a constraint of HTML, or has <c>aria-invalid</c>.</summary>
    public Task ToBeInvalidAsync(TimeSpan? timeout = null) =>
        InspectAsync([], "problem", timeout, problem =>
            new(problem is not null, "be invalid", problem is null ? "It is valid." : $"It is invalid: {problem}")
        );

    /// <summary>The control has <c>required</c> or <c>aria-required</c>.</summary>
    public Task ToBeRequiredAsync(TimeSpan? timeout = null) =>
        InspectAsync([], "required", timeout, required =>
            new(required is true, "be required", required is true ? "It is required." : "It is optional.")
        );

    /// <summary>The control shows this: an input's text, or the label of a list's chosen option.</summary>
    public Task ToHaveDisplayValueAsync(string expected, TimeSpan? timeout = null) => ShowsAsync([expected], timeout);

    /// <summary>What the control shows matches this.</summary>
    public Task ToHaveDisplayValueAsync(Regex expected, TimeSpan? timeout = null) => ShowsAsync([expected], timeout);

    /// <summary>The list's chosen options have these labels, in order.</summary>
    public Task ToHaveDisplayValueAsync(IEnumerable<string> expected, TimeSpan? timeout = null) =>
        ShowsAsync([.. expected], timeout);

    /// <summary>
    /// The form's or fieldset's controls have these values, by <c>name</c>; others are ignored. A number input gives a
    /// number, a lone checkbox a bool, and a group of checkboxes or a multiple select a list.
    /// </summary>
    public Task ToHaveFormValuesAsync(Dictionary<string, object?> expected, TimeSpan? timeout = null) =>
        InspectAsync([expected], "values", timeout, found =>
        {
            var values = (Dictionary<string, object?>)found!;
            string[] differences =
            [
                .. expected.SelectMany(pair =>
                    values.TryGetValue(pair.Key, out var value)
                        ? Equivalence.Differences(pair.Value, value, pair.Key)
                        : [$"{pair.Key}: no control has this name"]
                ),
            ];
            return new(
                differences.Length == 0,
                $"have the values {ValueText.Of(expected)}",
                string.Join(Environment.NewLine, [.. differences, $"It has {ValueText.Of(values)}."])
            );
        });

    private static object? FromJson(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.String => json.GetString(),
            JsonValueKind.Number => json.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Array => json.EnumerateArray().Select(FromJson).ToArray(),
            JsonValueKind.Object => json.EnumerateObject()
                .ToDictionary(property => property.Name, property => FromJson(property.Value)),
            _ => null,
        };

    private Task ShowsAsync(object?[] expected, TimeSpan? timeout, [CallerMemberName] string matcher = "") =>
        InspectAsync(
            expected,
            "shown",
            timeout,
            shown =>
                new(
                    !Equivalence.Differences(expected, shown, "").Any(),
                    $"show {ValueText.OfAll(expected)}",
                    $"It shows {ValueText.Of(shown is object[] { Length: 1 } one ? one[0] : shown)}."
                ),
            matcher
        );

    private Task InspectAsync(
        object?[] args,
        string aspect,
        TimeSpan? timeout,
        Func<object?, MatchResult> judge,
        [CallerMemberName] string matcher = ""
    ) =>
        MatchAsync(
            matcher,
            args,
            async locator =>
            {
                var answer = JsonElement.Parse(await locator.EvaluateAllAsync<string>(InspectScript, aspect));

                // A missing or unfit element fails with Not too: it proves nothing about the control.
                return answer.TryGetProperty("unfit", out var unfit)
                    ? new(Mode.IsNot, $"pass {matcher}", unfit.GetString()!)
                    : judge(FromJson(answer.GetProperty("value")));
            },
            timeout
        );
}
