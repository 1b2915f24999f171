using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Driving;

/// <summary>An element of the test's page, with Playwright's best locator for it.</summary>
internal sealed partial record Target(
    string Id,
    string Text,
    string? Value,
    bool? IsChecked,
    bool IsEditable,
    bool IsInput,
    bool IsDisabled,
    ListOption[]? Options,
    int[]? Offset
)
{
    private const string Mark = "data-storygen-target";

    private const string HideIds = """
        element => {
          const hidden = [];
          for (let node = element; node; node = node.parentElement ?? node.getRootNode().host) {
            if (/\d/.test(node.id)) {
              hidden.push([node, node.id]);
              node.removeAttribute('id');
            }
          }
          return hidden;
        }
        """;

    private static readonly Lazy<string> Script = new(() => Assets.Read("target.js"));

    [JsonIgnore]
    public ILocator Locator { get; private init; } = null!;

    /// <summary>The locator as a test writes it.</summary>
    [JsonIgnore]
    public string Code { get; private init; } = "";

    /// <summary>The control that is there, or else the element. Null for the page's background.</summary>
    public static Task<Target?> ControlAtAsync(StoryContext t, PageInput input) =>
        FindAsync(t, "control", input.X, input.Y);

    public static Task<Target?> ElementAtAsync(StoryContext t, PageInput input) =>
        FindAsync(t, "element", input.X, input.Y);

    public static Task<Target?> FocusedAsync(StoryContext t) => FindAsync(t, "focus", 0, 0);

    private static async Task<Target?> FindAsync(StoryContext t, string wants, double x, double y)
    {
        if (
            await t.Page.EvaluateAsync<string?>(
                Script.Value,
                new
                {
                    mark = Mark,
                    x,
                    y,
                    wants,
                }
            )
            is not { } json
        )
        {
            return null;
        }

        var marked = t.Page.Locator($"[{Mark}]");
        try
        {
            var best = await WithoutMadeUpIdsAsync(marked.First);
            var inCanvas = t.Canvas.Locator(best);
            var owner =
                await inCanvas.CountAsync() == 1 && await inCanvas.And(marked).CountAsync() == 1 ? "Canvas" : "Page";
            var code = RegexNames()
                .Replace(best.ToString()!, found =>
                    found.Groups["name"].Success ? $"System.Text.RegularExpressions.{found.Value}" : found.Value
                );
            return JsonSerializer.Deserialize<Target>(json, JsonSerializerOptions.Web)! with
            {
                Locator = best,
                Code = $"t.{owner}.{code}",
            };
        }
        finally
        {
            await marked.EvaluateAllAsync<JsonElement?>(
                "(all, mark) => all.forEach(element => element.removeAttribute(mark))",
                Mark
            );
        }
    }

    /// <summary>
    /// Libraries number their ids or make them at random, and the next run has others. So Playwright is kept from
    /// seeing those with a digit.
    /// </summary>
    private static async Task<ILocator> WithoutMadeUpIdsAsync(ILocator marked)
    {
        var best = await marked.NormalizeAsync();
        if (!NumberedId().IsMatch(best.ToString()!))
        {
            return best;
        }

        await using var hidden = await marked.EvaluateHandleAsync(HideIds);
        var other = await marked.NormalizeAsync();
        await hidden.EvaluateAsync("hidden => hidden.forEach(([node, id]) => node.id = id)");
        return await other.CountAsync() == 1 && await other.And(marked).CountAsync() == 1 ? other : best;
    }

    [GeneratedRegex(@"(#|\[id=\W*)[\w-]*\d")]
    private static partial Regex NumberedId();

    // A story file need not import them.
    [GeneratedRegex(
        """
            "(\\.|[^"\\])*"|\b(?<name>Regex|RegexOptions)\b
            """
    )]
    private static partial Regex RegexNames();
}
