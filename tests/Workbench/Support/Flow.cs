using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace WorkbenchSpecs;

/// <summary>A person at the workbench, in a browser context of their own.</summary>
public abstract class Flow
{
    private const int Patience = 60_000;

    // A story's page leads to the browser that StoryGen has found and started.
    private static readonly Lazy<Task<IBrowser>> Browser = new(() =>
        Task.Run(async () =>
        {
            await using var story = await PortableStories
                .Compose<TestSummary>(typeof(TestSummaryStories), nameof(TestSummaryStories.Idle))
                .RunAsync();
            Assertions.SetDefaultExpectTimeout(Patience);
            return story.Context.Page.Context.Browser!;
        })
    );

    private readonly List<string> _scriptErrors = [];

    protected IPage Page { get; private set; } = null!;

    protected IFrameLocator Story => Page.FrameLocator("#storybook-preview-iframe");

    protected ILocator Panel => Page.GetByRole(AriaRole.Tabpanel);

    protected ILocator Alert => Page.GetByRole(AriaRole.Main).GetByRole(AriaRole.Alert);

    [TestInitialize]
    public async Task OpenPageAsync()
    {
        Page = await (
            await (await Browser.Value).NewContextAsync(
                new()
                {
                    ViewportSize = new() { Width = 1280, Height = 800 },
                }
            )
        ).NewPageAsync();
        Page.Context.SetDefaultTimeout(Patience);
        Page.PageError += (_, error) => _scriptErrors.Add(error);
    }

    [TestCleanup]
    public async Task ClosePageAsync()
    {
        var hasCrashed = await Page.Locator("#blazor-error-ui").IsVisibleAsync();
        string[] errors = [.. _scriptErrors];
        await Page.Context.CloseAsync();
        Assert.IsFalse(hasCrashed, "The workbench's circuit failed.");
        Assert.IsEmpty(errors, string.Join('\n', errors));
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected async Task<IResponse> GoAsync(string address) =>
        (await Page.GotoAsync((await WorkbenchProcess.Shared).Address + address))!;

    protected Task OpenAsync(string idAndMore) => GoAsync($"?path=/story/{idAndMore}");

    /// <summary>
    /// With any status, unless the name has one: the flows share a workbench, and another may have run that story.
    /// </summary>
    protected ILocator Row(string name) =>
        Page.GetByRole(AriaRole.Treeitem, new() { NameRegex = new($"^{Regex.Escape(name)}(, (?!test$)[a-z ]+)?$") });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Control(string name) => Page.GetByLabel(name, new() { Exact = true });

    protected Task ShowPanelAsync(string name) =>
        Page.GetByRole(AriaRole.Tab, new() { NameRegex = new($"^{name}") }).ClickAsync();

    protected Task ExpectQueryAsync(string query) =>
        Page.WaitForFunctionAsync("query => location.search === query", query);
}
