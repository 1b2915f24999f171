using System.Text.Json;
using System.Text.Json.Nodes;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using StoryGen.Addons;

namespace StoryGen.Accessibility;

/// <summary>Runs axe-core, which is loaded into each document at first need and then stays there.</summary>
internal static class Axe
{
    private const string Host = "window[Symbol.for('storygen.axe')]";

    // axe-core sees these parameters in place of the page's timers and module loaders.
    private static readonly Lazy<string> Install = new(() =>
        $$"""
            () => {
            {{AddonSupport.ReadScript("axe-host.js")}}
            {{Host}} ??= hostAxe((setTimeout, clearTimeout, define, module) => {
            {{new BundledAxeScriptProvider().GetScript()}}
            });
            }
            """
    );

    public static async Task<AxeResults> CheckAsync(IPage page, AxeSettings settings)
    {
        var findings =
            page.Frames.Count == 1
                ? await CallAsync(page.MainFrame, "check", settings)
                : await CallAsync(
                    page.MainFrame,
                    "finish",
                    settings,
                    await CheckPartsAsync(page.MainFrame, settings, context: null)
                );
        return findings.Deserialize<AxeResults>(JsonSerializerOptions.Web)!;
    }

    /// <summary>
    /// The results of a frame and of those within it, depth first. axe takes null for a frame that could not be
    /// checked.
    /// </summary>
    private static async Task<List<JsonNode?>> CheckPartsAsync(IFrame frame, AxeSettings settings, JsonNode? context)
    {
        var part = await CallAsync(frame, "checkPart", settings, context);
        List<JsonNode?> results = [part["result"]];
        foreach (var child in part["frames"]!.AsArray())
        {
            try
            {
                await using var element = await frame.EvaluateHandleAsync(
                    $"selector => {Host}.select(JSON.parse(selector))",
                    child!["frameSelector"]!.ToJsonString()
                );

                // A lazy frame has no address until it is scrolled to, and a script would wait for that.
                results.AddRange(
                    element.AsElement() is { } owner && await owner.ContentFrameAsync() is { Url.Length: > 0 } inner
                        ? await CheckPartsAsync(inner, settings, child["frameContext"])
                        : [null]
                );
            }
            catch (PlaywrightException)
            {
                // It navigated or was removed meanwhile.
                results.Add(null);
            }
        }

        return results;
    }

    // As JSON text, since Playwright's own serialization is slow for large values.
    private static async Task<JsonNode> CallAsync(IFrame frame, string method, params object?[] args)
    {
        var call = $"args => {Host}?.call('{method}', args) ?? null";
        var json = JsonSerializer.Serialize(args, JsonSerializerOptions.Web);
        if (await frame.EvaluateAsync<string?>(call, json) is not { } answer)
        {
            await frame.EvaluateAsync(Install.Value);
            answer = await frame.EvaluateAsync<string>(call, json);
        }

        var result = JsonNode.Parse(answer)!;
        return result["mistake"] is { } mistake
            ? throw new InvalidOperationException(mistake.GetValue<string>())
            : result;
    }
}
