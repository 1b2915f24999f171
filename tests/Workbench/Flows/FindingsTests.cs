using Microsoft.Playwright;

namespace WorkbenchSpecs;

[TestClass]
public sealed class FindingsTests : Flow
{
    private const string Logged = """LoggedError console.error: <b>No chart</b> {"id":7}""";

    private static readonly string[] OfSignedOut =
    [
        "Redirect The story went to /login while it loaded.",
        "MissingAsset /logo.png was not found.",
    ];

    private ILocator Live => FindingsIn("the live view");

    private ILocator Run => FindingsIn("the test run");

    private ILocator Status => Panel.GetByRole(AriaRole.Status);

    [TestMethod]
    public async Task The_live_view_lists_what_loading_found_on_each_visit_and_the_next_story_starts_clean()
    {
        await OpenAsync("edges-suspect--signed-out");
        await Expect(Live).ToHaveTextAsync(OfSignedOut);
        await Row("Quiet").ClickAsync();
        await Expect(Story.GetByAltText("Logo")).ToHaveCountAsync(0);
        await Story.GetByText("Log").ClickAsync();
        await Expect(Live).ToHaveTextAsync([Logged]);
        await Row("Signed Out").ClickAsync();
        await Expect(Live).ToHaveTextAsync(OfSignedOut);
        await Row("Docs").ClickAsync();
        await Expect(FindingsIn("Signed Out")).ToHaveTextAsync(OfSignedOut);
    }

    [TestMethod]
    public async Task The_live_view_lists_what_a_person_brings_about()
    {
        await OpenAsync("edges-suspect--quiet");
        await Expect(Page.Locator(".stage")).ToHaveAttributeAsync("aria-busy", "false");
        foreach (
            var (button, finding) in new[]
            {
                ("Show", "MissingAsset /late.png was not found."),
                ("Log", Logged),
                ("Fail", "CaughtError An error boundary outside Suspect caught"),
            }
        )
        {
            await Story.GetByText(button).ClickAsync();
            await Expect(Live.Last).ToContainTextAsync(finding);
        }

        await Button("Remount").ClickAsync();
        await Expect(Live).ToHaveCountAsync(0);
    }

    [TestMethod]
    public async Task A_statically_rendered_story_has_them_too()
    {
        await OpenAsync("edges-suspect--static");
        await Expect(Live).ToHaveTextAsync(["MissingAsset /logo.png was not found."]);
        await Story.Locator("script[data-log]").WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await Story.GetByText("Log").ClickAsync();
        await Expect(Live.Last).ToHaveTextAsync(Logged);
    }

    [TestMethod]
    public async Task A_run_lists_them_whether_it_passed_or_failed_and_a_pass_with_some_is_marked()
    {
        await OpenAsync("edges-suspect--quiet:logs");
        await Expect(Status).ToHaveTextAsync("Passed with findings");
        await Expect(Run).ToHaveTextAsync([Logged]);
        await Expect(Row("logs, test, passed with findings")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Tests" })).ToContainTextAsync("with findings)");
        await Button("Live").ClickAsync();
        await Expect(Run).ToHaveTextAsync([Logged]);

        await Row("logs strictly, test").ClickAsync();
        await Expect(Alert).ToContainTextAsync("Allow = Findings.LoggedError");
        await Expect(Run).ToHaveTextAsync([Logged]);
    }

    [TestMethod]
    public async Task A_step_says_that_it_passed_while_work_was_under_way()
    {
        await OpenAsync("edges-suspect--quiet:is-disabled-while-saving");
        await Expect(Status).ToHaveTextAsync("Passed");
        await Expect(Panel.Locator(".title").Last)
            .ToContainTextAsync("ToBeDisabledAsync() (while a click handler had not ended)");
        await Expect(Run).ToHaveCountAsync(0);
    }

    private ILocator FindingsIn(string place) =>
        Page.GetByRole(AriaRole.Region, new() { Name = $"Findings in {place}" }).GetByRole(AriaRole.Listitem);
}
