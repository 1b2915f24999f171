using System.Text;
using Deque.AxeCore.Commons;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using StoryGen.Journal;
using StoryGen.Report;
using StoryGen.Running;
using static Microsoft.Playwright.Assertions;

namespace Specs;

/// <summary>What a person sees and does in a report.</summary>
[TestClass]
public sealed class ReportPageTests : ReportSpec
{
    [TestMethod]
    public async Task Search_and_filters_narrow_the_tree_and_links_survive_a_reload()
    {
        RunResult[] results =
        [
            Result("Forms/Button", "Primary"),
            Result("Forms/Button", "clicks", "The spy was idle.", story: "Primary"),
            Result("Forms/Input", "Empty") with
            {
                SkipReason = "Not built yet",
            },
            Result("Card", "Plain"),
        ];

        await OpenAsync(await WriteAsync(results), async page =>
        {
            var names = page.Locator("nav a .label");
            await Expect(names).ToHaveTextAsync(["Plain", "Primary", "clicks", "Empty"]);
            await Expect(page.Locator("h2")).ToContainTextAsync("Forms/Button > Primary > clicks");
            foreach (
                var (words, found) in new[] { ("INPUT forms", "Empty"), ("idle", "clicks"), ("tag-of-plain", "Plain") }
            )
            {
                await page.GetByRole(AriaRole.Searchbox).FillAsync(words);
                await Expect(names).ToHaveTextAsync([found]);
            }

            await ClickAsync(page, "Failed 1");
            await Expect(page.Locator("nav")).ToHaveTextAsync("No test matches.");
            await page.GetByRole(AriaRole.Searchbox).ClearAsync();
            await Expect(page.Locator("nav .row")).ToHaveTextAsync(["Primary", "✕clicks"]);
            await ClickAsync(page, "Skipped 1");
            await names.ClickAsync();
            await page.ReloadAsync();
            await Expect(page.Locator("main")).ToContainTextAsync("Not built yet");
            await Expect(page.Locator("[aria-current] .label")).ToHaveTextAsync("Empty");
        });
    }

    [TestMethod]
    public async Task A_large_suite_opens_only_its_failures() =>
        await OpenAsync(
            await WriteAsync([
                .. Enumerable
                    .Range(0, 5000)
                    .Select(number =>
                        Result($"Folder {number / 10:000}", $"Story {number}", number == 4321 ? "Broken" : null)
                    ),
            ]),
            async page =>
            {
                await Expect(page.Locator("nav a")).ToHaveCountAsync(10);
                await page.GetByText("Folder 001").ClickAsync();
                await Expect(page.Locator("nav a")).ToHaveCountAsync(20);
            }
        );

    [TestMethod]
    public async Task A_failure_shows_its_steps_screenshot_logs_files_and_command()
    {
        var result = await RunAsync(
            [],
            id: "sandbox--other@dark",
            last: new()
            {
                Play = async t =>
                {
                    await t.Page.EvaluateAsync("console.warn('From the page')");
                    t.Services.GetRequiredService<ILogger<Counter>>().LogWarning("From the server");
                    await t.AttachAsync("trace.zip", "Some bytes"u8.ToArray());
                    await t.StepAsync("Add one", () => t.Canvas.GetByRole(AriaRole.Button).ClickAsync());
                    await t.SettleAsync();
                    await t.Expect(t.Canvas.Locator("output")).ToHaveTextAsync("2", new() { Timeout = 200 });
                },
            }
        );

        await OpenAsync(await WriteAsync([result]), async page =>
        {
            await Expect(page.Locator(".error")).ToContainTextAsync("expected to have text '2'");
            await Expect(page.Locator(".steps li"))
                .ToContainTextAsync(["✓Add one", "Click()", "→OnChange(1)", "✕Expect("]);
            await Expect(page.GetByAltText("The page when the test failed"))
                .ToHaveJSPropertyAsync("naturalWidth", 1200);
            await Expect(page.Locator("section"))
                .ToContainTextAsync([
                    "dotnet test --filter \"StoryId=sandbox--other@dark\"",
                    "From the page",
                    "From the server",
                    "trace viewer",
                ]);
            var download = await page.RunAndWaitForDownloadAsync(() => ClickAsync(page, "trace.zip"));
            Assert.AreEqual(
                "trace.zip Some bytes",
                $"{download.SuggestedFilename} {await File.ReadAllTextAsync(await download.PathAsync())}"
            );
            await IsAccessibleAsync(page);
        });
    }

    [TestMethod]
    public async Task Violations_and_differences_have_their_own_views()
    {
        var options = new VisualOptions { Take = Snapshots.Screenshot | Snapshots.Markup };
        await AcceptAsync(Showing("<button>Save</button>", options));
        var changed = Showing("<button style='width:60px; height:20px'></button>", options);
        var result = await RunAsync(
            [new AccessibilityAddon(), new VisualAddon { Directory = Folder }],
            changed,
            project: new() { Viewport = new(400, 300) }
        );

        await OpenAsync(await WriteAsync([result, Result("Card", "Plain")]), async page =>
        {
            await Expect(page.Locator("header button"))
                .ToHaveTextAsync([
                    "All 2",
                    "Failed 1",
                    "Passed 1",
                    "Skipped 0",
                    "Findings 0",
                    "Accessibility 1",
                    "Visual 1",
                ]);
            await Expect(page.Locator("figcaption")).ToHaveTextAsync(["Expected", "Actual", "Difference"]);
            await Expect(page.Locator(".removed").Last).ToHaveTextAsync("-<button>Save</button>");
            await Expect(page.Locator(".violation h4"))
                .ToHaveTextAsync("critical Buttons must have discernible text button-name");
            await Expect(page.Locator(".violation a"))
                .ToHaveAttributeAsync("href", (string)result.Json("accessibility.json")["violations"]![0]!["helpUrl"]!);
            await IsAccessibleAsync(page);

            var actual = page.GetByRole(AriaRole.Img, new() { Name = "Actual" });
            await ClickAsync(page, "Slider");
            await page.GetByRole(AriaRole.Slider).FillAsync("20");
            await Expect(actual).ToHaveCSSAsync("clip-path", "inset(0px 0px 0px 20%)");
            await Expect(actual).Not.ToHaveAttributeAsync("viewBox", "0 0 400 300");
            await page.GetByLabel("Whole image").CheckAsync();
            await Expect(actual).ToHaveAttributeAsync("viewBox", "0 0 400 300");
        });
    }

    [TestMethod]
    public async Task Findings_are_listed_marked_and_found_whether_the_test_passed_or_failed()
    {
        var passed = await RunAsync([], last: new() { Play = t => t.Page.EvaluateAsync("console.error('No chart')") });
        var failed = Result("Billing", "Signed out", "Broken") with
        {
            Findings =
            [
                new(Findings.Redirect, "The story went to /login while it loaded.", false),
                new(Findings.MissingAsset, "/logo.png was not found.", false),
            ],
        };

        await OpenAsync(await WriteAsync([passed, failed, Result("Card", "Plain")]), async page =>
        {
            var (names, findings) = (page.Locator("nav a .label"), page.Locator(".findings li"));
            await Expect(findings)
                .ToHaveTextAsync([
                    "Redirect The story went to /login while it loaded.",
                    "MissingAsset /logo.png was not found.",
                ]);
            await Expect(page.Locator("nav a .badge")).ToHaveTextAsync(["2 findings", "1 finding"]);
            await IsAccessibleAsync(page);

            await names.Nth(1).ClickAsync();
            await Expect(findings).ToHaveCountAsync(0);
            await ClickAsync(page, "Findings 2");
            await Expect(names).ToHaveTextAsync(["Signed out", passed.Entry.Name]);
            await page.GetByRole(AriaRole.Searchbox).FillAsync("loggederror chart");
            await names.ClickAsync();
            await Expect(page.Locator("h2 .mark")).ToHaveAccessibleNameAsync("passed");
            await Expect(findings).ToHaveTextAsync(["LoggedError console.error: No chart"]);
        });
    }

    [TestMethod]
    public async Task A_block_without_the_field_for_findings_joins_one_that_has_it()
    {
        var older = await File.ReadAllTextAsync(
            await WriteAsync([Result("Card", "Plain", "Broken")], project: "Older")
        );
        var path = await WriteAsync([
            Result("Card", "Pictured") with
            {
                Findings = [new(Findings.MissingAsset, "/logo.png was not found.", false)],
            },
        ]);
        Assert.Contains("\"findings\":[],", older);
        await File.AppendAllTextAsync(path, older.Replace("\"findings\":[],", "", StringComparison.Ordinal));

        await OpenAsync(path, async page =>
        {
            await Expect(page.Locator("main .error")).ToContainTextAsync(["Broken"]);
            await ClickAsync(page, "Findings 1");
            await Expect(page.Locator("nav a .label")).ToHaveTextAsync(["Pictured"]);
        });
    }

    [TestMethod]
    public async Task Markup_in_names_and_messages_stays_text()
    {
        const string Text = "</script><!--<script><b id=injected>\"é' & 😀 %zz #</b>";
        var json = System.Text.Json.JsonSerializer.Serialize(Text);
        Attachment[] files =
        [
            new("accessibility.json", Path.Join(Folder, "findings")),
            new(Text, Path.Join(Folder, "findings")),
        ];
        await File.WriteAllTextAsync(
            files[0].Path,
            $$"""
            { "version": 1, "incomplete": [], "violations": [{ "rule": {{json}}, "help": "", "helpUrl": "javascript:void 0", "elements": [{ "html": {{json}} }] }] }
            """,
            new UTF8Encoding()
        );
        var result = Result(Text, Text, Text) with
        {
            Attachments = files,
            Findings = [new(Findings.LoggedError, Text, false)],
        };
        result.Log.Console.Add(Text);
        result.Log.Start(StepKind.Step, () => Text);

        await OpenAsync(await WriteAsync([Result("A", "First", "Broken"), result], problems: [Text]), async page =>
        {
            await page.GetByRole(AriaRole.Link, new() { Name = Text }).ClickAsync();
            foreach (
                var place in new[]
                {
                    "h2",
                    "[role=alert]",
                    ".steps",
                    "section .error",
                    ".violation h4",
                    ".violation code",
                    ".findings",
                    "section > pre",
                    "main ul:not(.findings)",
                }
            )
            {
                await Expect(page.Locator(place)).ToContainTextAsync(Text);
            }

            await Expect(page.Locator("#injected, .violation a")).ToHaveCountAsync(0);
        });
    }

    private static Task ClickAsync(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private static async Task IsAccessibleAsync(IPage page)
    {
        await page.EvaluateAsync($"() => {{ {new BundledAxeScriptProvider().GetScript()} }}");
        foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            Assert.AreEqual(
                "",
                await page.EvaluateAsync<string>(
                    "async () => (await axe.run()).violations.map(found => `${found.id}: "
                        + "${found.nodes[0].html}`).join()"
                )
            );
        }
    }
}
