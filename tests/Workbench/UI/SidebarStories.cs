using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;

namespace WorkbenchSpecs;

[Stories("Sidebar/Tree")]
public static partial class SidebarStories
{
    private static readonly StoryTree Shop = new([
        Entry("Forms/Button", "Primary", "autodocs"),
        Entry("Forms/Button", "Primary", "test-fn", test: "clicks"),
        Entry("Forms/Button", "Primary", "test-fn", test: "breaks"),
        Entry("Forms/Button", "Large", "new"),
        Entry("Forms/Fields/Text", "Empty", "new"),
        Entry("Welcome", "<b>Hello</b>", "plain"),
    ]);

    private static readonly StoryTree Huge = new([
        .. Enumerable
            .Range(0, 5000)
            .Select(index => Entry($"Group {index / 500}/Part {index / 10}", $"Story {index}", "plain")),
    ]);

    private static Meta<Sidebar> Meta =>
        new()
        {
            Args =
            {
                Tree = Shop,
                OnSelect = Fn(),
                OnRun = Fn(),
            },
            Parameters = { ["box"] = "side" },
            Tags = ["autodocs"],

            // The rows come once the browser has measured the list.
            Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Treeitem).First).ToBeVisibleAsync(),
        };

    /// <summary>Tests stay folded under their story until they are asked for.</summary>
    public static Story<Sidebar> Selected =>
        Meta.Story(new() { Args = { Selected = Shop.Find("forms-button--primary") } });

    /// <summary>A group shows the worst of its members.</summary>
    public static Story<Sidebar> Results =>
        Meta.Story(
            new()
            {
                Args =
                {
                    Selected = Shop.Find("forms-button--primary:clicks"),
                    StatusOf = Fn(
                        (string id) =>
                            id.EndsWith("breaks", StringComparison.Ordinal) ? RunStatus.Failed : RunStatus.Passed
                    ),
                },
            }
        );

    public static Story<Sidebar> FiveThousand =>
        Meta.Story(
            new()
            {
                Args = { Tree = Huge },
                Modes = { ["Dark"] = null },
                Tags = ["!autodocs"],
            }
        );

    public static Tests Behaviour =>
        [
            Selected.Test("folds tests", t =>
                ExpectRowsAsync(t, "Welcome", "Forms", "Button", "Docs", "Primary", "Large", "Fields")
            ),
            Selected.Test("is worked by keyboard", async t =>
            {
                await PressAsync(t, "ArrowRight", "ArrowDown", "Enter");
                await t.Expect(t.Args.OnSelect)
                    .ToHaveBeenLastCalledWithAsync(Shop.Find("forms-button--primary:clicks"));
                await PressAsync(t, "ArrowLeft", "ArrowLeft", "ArrowLeft", "r", "ArrowLeft", "Home", "ArrowRight");
                await t.Expect(t.Args.OnRun).ToHaveBeenLastCalledWithAsync(Shop.Find("forms-button--primary")!.Parent);
                await ExpectRowsAsync(t, "Welcome", "<b>Hello</b>", "Forms", "Button", "Fields");
            }),
            Selected.Test("finds by every word, and is as before afterwards", async t =>
            {
                var search = t.Canvas.GetByRole(AriaRole.Searchbox);
                await search.FillAsync("BREAK button");
                await ExpectRowsAsync(t, "Forms", "Button", "Primary", "breaks");
                await search.PressAsync("Enter");
                await t.Expect(t.Args.OnSelect)
                    .ToHaveBeenLastCalledWithAsync(Shop.Find("forms-button--primary:breaks"));
                await search.FillAsync("nothing");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("No story matches.");
                await search.FillAsync("");
                await ExpectRowsAsync(t, "Welcome", "Forms", "Button", "Docs", "Primary", "Large", "Fields");
            }),
            Selected.Test("filters by tag", async t =>
            {
                await t.Canvas.GetByTitle("Filters").ClickAsync();
                await t.Canvas.GetByRole(AriaRole.Checkbox, new() { Name = "new" }).CheckAsync();
                await ExpectRowsAsync(t, "Forms", "Button", "Large", "Fields", "Text", "Empty");
                await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Hide new" }).ClickAsync();
                await ExpectRowsAsync(t, "Welcome", "<b>Hello</b>", "Forms", "Button", "Docs", "Primary");
            }),
            Results.Test("marks tests and failures", async t =>
            {
                foreach (
                    var name in new[]
                    {
                        "Button, failed",
                        "Primary, passed",
                        "clicks, test, passed",
                        "breaks, test, failed",
                        "Fields, passed",
                    }
                )
                {
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Treeitem, new() { Name = name, Exact = true }))
                        .ToBeVisibleAsync();
                }

                await t.Canvas.GetByTitle("Filters").ClickAsync();
                await t.Canvas.GetByLabel("Only failures").CheckAsync();
                await ExpectRowsAsync(t, "Forms", "Button", "Primary", "breaks");
            }),
            FiveThousand.Test("renders only the rows in view", async t =>
            {
                await t.Canvas.GetByRole(AriaRole.Searchbox).FillAsync("story");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Treeitem, new() { Name = "Story 3", Exact = true }))
                    .ToBeVisibleAsync();
                await t.Canvas.GetByRole(AriaRole.Tree).EvaluateAsync("tree => tree.scrollTop = tree.scrollHeight");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Treeitem, new() { Name = "Story 4999" }))
                    .ToBeInViewportAsync();
                Assert.IsLessThan(100, await t.Canvas.GetByRole(AriaRole.Treeitem).CountAsync());
            }),
        ];

    private static Task ExpectRowsAsync(StoryContext t, params string[] names) =>
        t.Expect(t.Canvas.GetByRole(AriaRole.Treeitem)).ToHaveTextAsync(names);

    private static async Task PressAsync(StoryContext t, params string[] keys)
    {
        foreach (var key in keys)
        {
            await t.Canvas.GetByRole(AriaRole.Tree).PressAsync(key);
        }
    }

    private static StoryEntry Entry(string title, string story, string tag, string? test = null)
    {
        var id = $"{title.Replace('/', '-')}--{story}".ToLowerInvariant();
        return new()
        {
            Id = test is null ? id : $"{id}:{test}",
            ParentId = test is null ? null : id,
            Title = title,
            Name = test ?? story,
            DisplayName = $"{title} > {story}{(test is null ? "" : $" > {test}")}",
            ExportName = story,
            ImportPath = "./Stories.cs",
            Line = 1,
            Tags = ["dev", "test", tag],
            Binding = new(() => Selected),
        };
    }
}
