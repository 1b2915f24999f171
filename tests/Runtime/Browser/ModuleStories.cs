using Microsoft.JSInterop;

namespace Specs;

/// <summary>A run has one instance of a module, whoever imports it and in whatever order.</summary>
[Stories("Modules")]
public partial class ModuleStories
{
    private const string Counter = "./_content/Fixtures/Probe.razor.js";
    private const string Importer = "./_content/Fixtures/importer.js";

    public static Story<Probe> Imported =>
        Meta.Story()
            .Test("twice, by two names", async t =>
                Assert.AreEqual(
                    (1, 2),
                    (await CallAsync(t, Counter, "count"), await CallAsync(t, Counter[1..], "count"))
                )
            )
            .Test("and then by another module", async t =>
                Assert.AreEqual(
                    (1, 2 + 3),
                    (await CallAsync(t, Counter, "count"), await CallAsync(t, Importer, "countTwice"))
                )
            )
            .Test("after another module did", async t =>
                Assert.AreEqual(
                    (1 + 2, 3),
                    (await CallAsync(t, Importer, "countTwice"), await CallAsync(t, Counter, "count"))
                )
            )
            .Test("and then by the test", async t =>
                Assert.AreEqual(
                    (1, 2),
                    (
                        await CallAsync(t, Counter, "count"),
                        await t.Page.EvaluateAsync<int>(
                            "path => import(path).then(module => module.count())",
                            Counter[1..]
                        )
                    )
                )
            )
            .Test(
                "from a mock",
                new()
                {
                    Http = http => http.When("/mocked.js").Respond("text/javascript", "export const count = () => 7;"),
                },
                async t => Assert.AreEqual(7, await CallAsync(t, "./mocked.js", "count"))
            )
            .Test("by a name that the app could not resolve", async t =>
                Assert.Contains(
                    "Failed to resolve module specifier",
                    (await Assert.ThrowsAsync<JSException>(() => CallAsync(t, Counter[2..], "count"))).Message
                )
            );

    private static Meta<Probe> Meta => new();

    internal static async Task<int> CallAsync(StoryContext t, string path, string function)
    {
        await using var module = await t
            .Services.GetRequiredService<IJSRuntime>()
            .InvokeAsync<IJSObjectReference>("import", path);
        return await module.InvokeAsync<int>(function);
    }
}
