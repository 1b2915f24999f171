namespace StoryGen.Suite.Benchmarks;

internal sealed class PageTestPeer() : DotnetPeer("pagetest", "Playwright PageTest", "PageTest")
{
    public override Task PrepareAsync(Workspace workspace, Suite suite)
    {
        workspace.Copy("App");
        return base.PrepareAsync(workspace, suite);
    }

    protected override string Source(int file, int[] stories, bool clicks) =>
        $$"""
            using Microsoft.Playwright;
            using Microsoft.Playwright.MSTest;

            namespace Tests;

            [TestClass]
            public class Counter{{file}}Tests : PageTest
            {
            {{string.Concat(stories.Select(start => Test(start, clicks)))}}
            }
            """;

    private static string Test(int start, bool clicks) =>
        $$"""
                [TestMethod]
                public async Task From{{start}}()
                {
                    await Page.GotoAsync($"{Server.Address}counter/{{start}}");
            {{(clicks ? Clicking(start) : "        await Expect(Page.GetByRole(AriaRole.Status)).ToBeVisibleAsync();")}}
                }

            """;

    private static string Clicking(int start) =>
        $$"""
                    await Page.GetByRole(AriaRole.Button).ClickAsync();
                    await Expect(Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Count: {{start + 1}}");
                    Assert.Contains({{start + 1}}, Server.Changes);
            """;
}
