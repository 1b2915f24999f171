using System.Text;
using StoryGen.Journal;
using StoryGen.Report;
using StoryGen.Running;
using static Microsoft.Playwright.Assertions;

namespace Specs;

/// <summary>When a report is written, and how reports merge.</summary>
[TestClass]
public sealed class ReportFileTests : ReportSpec
{
    [TestMethod]
    public async Task It_is_written_on_request_or_on_failure_and_never_left_stale()
    {
        RunResult[] passing = [Result("A", "One")];

        Assert.IsTrue(File.Exists(await WriteAsync([Result("A", "One", "Broken")], always: false)));
        Assert.IsFalse(File.Exists(await WriteAsync(passing, always: false)));
        Assert.AreEqual(await WriteAsync(passing), Directory.GetFiles(Path.Join(Folder, "reports")).Single());
    }

    [TestMethod]
    public async Task A_failure_outside_any_test_is_shown() =>
        await OpenAsync(await WriteAsync([Result("A", "One")], always: false, problems: ["AfterAll failed."]), page =>
            Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("AfterAll failed.")
        );

    [TestMethod]
    [DoNotParallelize]
    public async Task The_variable_switches_it_and_refuses_nonsense()
    {
        static Task<ReportSettings?> With(string? value) =>
            WithVariableAsync("STORYGEN_REPORT", value, () => Task.FromResult(ReportSettings.FromEnvironment()));

        Assert.IsFalse((await With(null))!.Always);
        Assert.IsTrue((await With("1"))!.Always);
        Assert.IsNull(await With("0"));
        Assert.Contains("Set it to 0 or 1", (await Assert.ThrowsAsync<StoryException>(() => With("html"))).Message);
    }

    [TestMethod]
    public async Task A_folder_that_cannot_be_written_to_is_named()
    {
        await File.WriteAllTextAsync(Path.Join(Folder, "reports"), "A file in the folder's place");

        Assert.Contains(
            "STORYGEN_REPORT_DIR",
            (await Assert.ThrowsAsync<StoryException>(() => WriteAsync([Result("A", "One")]))).Message
        );
    }

    [TestMethod]
    public async Task Shards_merge_by_joining_their_files_and_a_missing_one_is_named()
    {
        var first = await WriteAsync([Result("Café", "One"), Result("Café", "Two", "Broken")], shard: new(1, 3));
        var second = await WriteAsync([Result("Café", "its test", "Wrong", story: "One")], shard: new(2, 3));
        var third = await WriteAsync([], shard: new(3, 3));

        await OpenAsync(await JoinAsync(first, third), page =>
            Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Missing shards: 2/3.")
        );
        await OpenAsync(await JoinAsync(second, await JoinAsync(third, first), first), async page =>
        {
            await Expect(page.Locator("nav a .label")).ToHaveTextAsync(["One", "its test", "Two"]);
            await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Failed" })).ToHaveTextAsync("Failed 2");
            await Expect(page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        });
    }

    [TestMethod]
    public async Task Projects_stay_apart_and_the_latest_result_of_a_test_counts()
    {
        var earlier = await JoinAsync(
            await WriteAsync([Result("A", "One", "Broken")]),
            await WriteAsync([Result("A", "One", "Broken")], project: "Admin.Stories")
        );

        await OpenAsync(await JoinAsync(await WriteAsync([Result("A", "One")]), earlier), page =>
            Expect(page.Locator("nav summary"))
                .ToHaveTextAsync(["Admin.Stories (chromium)1 failed", "A1 failed", "Shop.Stories (chromium)1", "A1"])
        );
    }

    [TestMethod]
    [DataRow("\"version\":1}", "\"version\":2}")]
    [DataRow("\"version\":1}</script>", "")]
    public async Task A_part_that_cannot_be_read_is_not_left_out_silently(string part, string replacement)
    {
        var (good, bad) = (
            await WriteAsync([Result("A", "One")]),
            await WriteAsync([Result("A", "Two", "Broken")], project: "Other")
        );
        await File.WriteAllTextAsync(
            bad,
            (await File.ReadAllTextAsync(bad)).Replace(part, replacement, StringComparison.Ordinal)
        );

        await OpenAsync(await JoinAsync(good, bad), page =>
            Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Part of this report is left out")
        );
    }

    [TestMethod]
    public async Task Attachments_that_are_gone_or_do_not_fit_are_named()
    {
        Attachment[] files =
        [
            new("big.bin", Path.Join(Folder, "big")),
            new("small.txt", Path.Join(Folder, "small")),
            new("gone.txt", Path.Join(Folder, "gone")),
        ];
        await File.WriteAllBytesAsync(files[0].Path, new byte[100]);
        await File.WriteAllBytesAsync(files[1].Path, new byte[10]);
        var path = Path.Join(Folder, "report.html");

        await ReportFile.WriteAsync(
            path,
            new(
                "Shop",
                ".",
                "chromium",
                null,
                default,
                0,
                [],
                [ReportedTest.From(Result("A", "One") with { Attachments = files })]
            ),
            room: 105
        );

        await OpenAsync(path, page =>
            Expect(page.Locator("main li"))
                .ToContainTextAsync(["big.bin is not in the report", "small.txt", "gone.txt is not in the report"])
        );
    }

    /// <summary>As <c>cat</c> does, or a shell that knows only ASCII.</summary>
    private async Task<string> JoinAsync(params string[] reports)
    {
        var path = Path.Join(Folder, $"{Guid.NewGuid()}.html");
        var bytes = reports.SelectMany(File.ReadAllBytes).ToArray();
        Assert.IsTrue(Ascii.IsValid(bytes));
        await File.WriteAllBytesAsync(path, bytes);
        return path;
    }
}
