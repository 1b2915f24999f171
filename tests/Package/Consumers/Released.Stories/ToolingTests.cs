using Microsoft.Playwright;
using Released.Stories.Swatches;
using StoryGen.Tooling;

namespace Released.Stories;

[TestClass]
public sealed class ToolingTests
{
    private static readonly StoryWorkspace Workspace = new(typeof(ToolingTests).Assembly);

    private static StoryEntry Plain => Entry("swatches-swatch--plain");

    [TestMethod]
    public void A_workspace_describes_stories()
    {
        var story = Workspace.Describe(Plain);

        CollectionAssert.AreEquivalent(StoryIndex.Of(typeof(ToolingTests).Assembly).Select(entry => entry.Id).ToList(), Workspace.Entries.Select(entry => entry.Id).ToList());
        Assert.IsTrue(File.Exists(Path.Join(Workspace.ProjectDirectory, Plain.ImportPath)));
        Assert.AreEqual((typeof(Swatch), typeof(SwatchStories), false), (story.ComponentType, story.StoriesType, story.IsStatic));
        Assert.AreEqual("\"Teal\" color light EUR", $"{StoryWorkspace.Format(story.Args["Label"])} {story.ArgTypes["Colour"].Control} {story.Globals["theme"]} {story.Parameters["currency"]}");
        Assert.AreEqual("List<int>", StoryWorkspace.FormatType(typeof(List<int>)));
    }

    [TestMethod]
    public async Task A_run_is_watched()
    {
        List<int> stops = [];
        var heading = "";
        var run = Workspace.Run(Entry("shop-order--sent:leads-back"), new()
        {
            BeforeStep = async (page, position) =>
            {
                stops.Add(position);
                await page.TitleAsync();
            },
            AfterPlay = async page => heading = await page.GetByRole(AriaRole.Heading).InnerTextAsync(),
        }, CancellationToken.None);
        await run.Completion;

        Assert.IsEmpty(run.Errors, string.Join('\n', run.Errors.Select(StoryWorkspace.FormatError)));
        Assert.AreEqual("0 1 2", string.Join(' ', stops.Take(3)));
        Assert.AreEqual("Paints, Sales: order 7", heading);
        Assert.IsTrue(run.Steps.Single(step => step.Kind == LoggedStepKind.Action).Passed);
    }

    [TestMethod]
    public async Task A_skipped_run_says_why()
    {
        var run = Workspace.Run(Entry("shop-order--draft"), new(), CancellationToken.None);
        await run.Completion;

        Assert.AreEqual("Not designed yet.", run.SkipReason);
    }

    [TestMethod]
    public async Task A_canvas_is_live()
    {
        // A story's page leads to the browser that StoryGen has started.
        await using var story = await PortableStories.Compose<Swatch>(typeof(SwatchStories), nameof(SwatchStories.Plain)).RunAsync();
        await using var window = await story.Context.Page.Context.Browser!.NewContextAsync();
        var page = await window.NewPageAsync();
        using var canvas = Workspace.OpenCanvas();

        canvas.Show(Plain, new() { Args = { ["Label"] = "Live" } }, reload: false);
        await UntilAsync(() => canvas.Address is not null);
        await page.GotoAsync(canvas.Address!.AbsoluteUri);
        await page.GetByLabel("Live").ClickAsync();
        await UntilAsync(() => canvas.IsShown && canvas.Args!.GetValueOrDefault("IsPicked") is true && canvas.Steps.Any(step => step.Kind == LoggedStepKind.SpyCall));

        Assert.IsTrue(canvas.TrySetArg("Label", "Edited"));
        await page.GetByLabel("Edited").WaitForAsync();
        Assert.IsEmpty(canvas.Errors);
    }

    private static StoryEntry Entry(string id) => Workspace.Entries.Single(entry => entry.Id == id);

    private static async Task UntilAsync(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
