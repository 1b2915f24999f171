namespace StoryGen.Generators.Tests.Analysis;

public sealed class PlayRuleTests
{
    private const string Check = " await t.Expect(t.Canvas).ToBeVisibleAsync();";

    [Theory]
    [InlineData("«16:t.Canvas.ClickAsync()»; «16:t.Page.Keyboard.PressAsync(\"a\")».ConfigureAwait(false);")]
    [InlineData(
        "«16:t.Expect(t.Args.OnClick).Not.ToHaveBeenCalledAsync()»; «16:t.StepAsync(\"a\", () => "
            + "t.Canvas.ClickAsync())»;"
    )]
    [InlineData("_ = «16:t.Expect(t.Canvas).ToBeVisibleAsync()»; var unused = «16:t.Canvas.ClickAsync()»;")]
    [InlineData("«16:Fill(t)»; static Task Fill(StoryContext t) => t.Canvas.FillAsync(\"a\");")]
    [InlineData("new List<int>().ForEach(_ => «16:t.Canvas.ClickAsync()»);")]
    [InlineData("await t.StepAsync(\"a\", async () => «16:t.Canvas.ClickAsync()»);")]
    [InlineData(
        "_ = t.Canvas.ClickAsync(); var later = t.Canvas.ClickAsync(); await Task.WhenAll(later, "
            + "t.Canvas.HoverAsync());"
    )]
    [InlineData("t.Page.Dialog += (_, dialog) => dialog.AcceptAsync(); Task.Run(() => { });")]
    [InlineData("«17:t.Expect(t.Args.OnClick)»; _ = «17:t.Expect(t.Canvas)».Not; var unused = «17:t.Expect(t.Page)»;")]
    [InlineData("var canvas = t.Expect(t.Canvas); await canvas.ToBeVisibleAsync();")]
    [InlineData(
        "«108:Thread.Sleep(1)»; await «108:t.Page.WaitForTimeoutAsync(1)»; await t.StepAsync(\"a\", () => "
            + "«108:Task.Delay(1)»);"
    )]
    [InlineData(
        "t.Args.OnClick.Implement(async () => await Task.Delay(1)); t.Args.OnClick.Returns(Task.Delay(1)); await "
            + "Task.Delay(Timeout.Infinite, t.CancellationToken);"
    )]
    [InlineData("await «109:Microsoft.Playwright.Assertions.Expect(t.Page)».ToHaveTitleAsync(\"a\");")]
    public Task In_a_test(string statements) =>
        Markup.CheckAsync(
            TestProject.OfMembers(
                $"public static Story<Button> A => Meta.Story().Test(\"a\", async t => {{ {statements}{Check} }});"
            )
        );

    [Theory]
    [InlineData(
        "public static Story<Button> A => Meta.Story(new() { Play = t => «108:Task.Delay(1)», Loaders = [t => "
            + "Task.Delay(1)] });"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story(new() { Play = Pause }); static async Task Pause(StoryContext t) "
            + "=> await «108:Task.Delay(1)»;"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story(); static void Click(Microsoft.Playwright.ILocator button) => "
            + "«16:button.ClickAsync()»;"
    )]
    public Task In_a_class(string members) => Markup.CheckAsync(TestProject.OfMembers(members));

    [Fact]
    public Task Plain_Playwright_tests_are_left_alone() =>
        Markup.CheckAsync(
            TestProject.Of(
                """
                class PageTests
                {
                    async Task Run(Microsoft.Playwright.IPage page)
                    {
                        page.ReloadAsync();
                        await Task.Delay(1);
                        await Microsoft.Playwright.Assertions.Expect(page).ToHaveTitleAsync("a");
                    }
                }
                """
            )
        );

    [Theory]
    [InlineData("«103:Test»(\"a\", t => Task.CompletedTask)")]
    [InlineData(
        "«103:Test»(\"a\", t => t.StepAsync(\"click\", async () => Console.WriteLine(await "
            + "t.Canvas.GetByText(\"a\").CountAsync())))"
    )]
    [InlineData("«103:TestEach»(\"a\", [\"b\"], (t, text) => t.Canvas.FillAsync(text))")]
    [InlineData("Test(\"a\", t => t.StepAsync(\"check\", () => t.Expect(t.Canvas).ToBeVisibleAsync()))")]
    [InlineData(
        "Test(\"a\", async t => Microsoft.VisualStudio.TestTools.UnitTesting.Assert.AreEqual(1, await "
            + "t.Canvas.CountAsync()))"
    )]
    [InlineData(
        "Test(\"a\", async t => { if (await t.Canvas.IsHiddenAsync()) { throw new InvalidOperationException(); } })"
    )]
    [InlineData("Test(\"a\", t => t.Canvas.WaitForAsync())")]
    [InlineData("Test(\"a\", t => Helper(t)).Test(\"b\", Helper)")]
    [InlineData("Test(\"a\", new() { Skip = \"to do\" }, t => Task.CompletedTask)")]
    [InlineData("Group(\"g\", new() { AfterEach = Helper }, g => g.Test(\"a\", t => t.Canvas.ClickAsync()))")]
    public Task A_test_must_be_able_to_fail(string call) =>
        Markup.CheckAsync(
            TestProject.OfMembers(
                $"public static Story<Button> A => Meta.Story().{call}; static Task Helper(StoryContext t) => "
                    + "t.Expect(t.Canvas).ToBeVisibleAsync();"
            )
        );
}
