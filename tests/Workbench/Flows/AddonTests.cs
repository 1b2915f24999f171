using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace WorkbenchSpecs;

[TestClass]
public sealed class AddonTests : Flow
{
    private const string FindViolations = """
        async () => (await axe.run(document, { iframes: false, resultTypes: ['violations'] })).violations
          .flatMap(violation => violation.nodes.map(node => `${violation.id} at ${node.target}: ${node.failureSummary}`))
        """;

    private ILocator Status => Panel.GetByRole(AriaRole.Status);

    [TestMethod]
    public async Task Accessibility_findings_name_the_rule_and_the_element()
    {
        await OpenAsync("edges-addons--nameless&addonPanel=storybook/a11y/panel");
        await Button("Check now").ClickAsync();

        await Expect(Status).ToHaveTextAsync("1 violation");
        await Expect(Panel.Locator("pre")).ToHaveTextAsync("<button></button>");
        await Expect(Panel.GetByRole(AriaRole.Link)).ToHaveTextAsync("How to fix button-name");
    }

    [TestMethod]
    public async Task Only_accepting_writes_the_baseline()
    {
        var baselines = (await WorkbenchProcess.Shared).Baselines;
        await OpenAsync("edges-addons--pictured&addonPanel=visual");
        await Button("Check now").ClickAsync();
        await Expect(Status).ToHaveTextAsync("1 change");
        await Expect(Panel.GetByAltText("Now of The story")).ToHaveJSPropertyAsync("naturalWidth", 300);
        var candidate = Directory.GetFiles(baselines, "*.png", SearchOption.AllDirectories).Single();
        var picture = await File.ReadAllBytesAsync(candidate);

        await Button("Accept").ClickAsync();

        await Expect(Status).ToHaveTextAsync("No changes");
        await Expect(Row("Pictured, passed")).ToBeVisibleAsync();
        var baseline = Directory.GetFiles(baselines, "*.png", SearchOption.AllDirectories).Single();
        Assert.AreNotEqual(candidate, baseline);
        CollectionAssert.AreEqual(picture, await File.ReadAllBytesAsync(baseline));
    }

    [TestMethod]
    [DataRow("story/basics-profile--filled&args=Day:Never", "Part of the address was ignored.")]
    [DataRow("story/basics-counter--default:counts-wrongly", "The test failed")]
    [DataRow("story/edges-trouble--in-loader", "The loader failed.")]
    [DataRow("docs/basics-counter--docs", "What a click adds.")]
    public async Task The_workbench_itself_has_no_violations_in_light_or_dark(string path, string readyText)
    {
        await GoAsync($"?path=/{path}");
        await Expect(Page.GetByText(readyText)).ToBeVisibleAsync();
        await Page.EvaluateAsync($"() => {{ {new BundledAxeScriptProvider().GetScript()} }}");

        foreach (var scheme in new[] { ColorScheme.Light, ColorScheme.Dark })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            Assert.AreEqual(
                "",
                string.Join('\n', await Page.EvaluateAsync<string[]>(FindViolations)),
                scheme.ToString()
            );
        }
    }
}
