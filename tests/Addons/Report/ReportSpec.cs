using Microsoft.Playwright;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Settings;

namespace Specs;

/// <summary>A base for specs that write reports, and open them as a person does: from the disk.</summary>
public abstract class ReportSpec : VisualSpec
{
    private protected static RunResult Result(string title, string name, string? error = null, string? story = null)
    {
        var entry = new StoryEntry
        {
            Id = story is null ? $"{title}--{name}" : $"{title}--{story}:{name}",
            Title = title,
            Name = name,
            DisplayName = story is null ? $"{title} > {name}" : $"{title} > {story} > {name}",
            ParentId = story is null ? null : $"{title}--{story}",
            ExportName = name,
            ImportPath = "./Stories.cs",
            Line = 1,
            Tags = [$"tag-of-{name}"],
            Binding = new(() => null!, test: story is null ? null : name),
        };
        return new(entry, error is null ? [] : [new ExpectationException(error)], new(), [], TimeSpan.Zero);
    }

    private protected async Task<string> WriteAsync(
        RunResult[] results,
        bool always = true,
        Shard? shard = null,
        string project = "Shop.Stories",
        string[]? problems = null
    )
    {
        var report = new RunReport(project, Folder, new(always, "reports", "chromium", shard));
        Array.ForEach(results, report.OnEnded);
        await report.FinishAsync([.. results.Select(result => result.Entry)], problems ?? []);
        return report.FilePath;
    }

    /// <summary>Also fails for a script error, and for a request to anything but the file.</summary>
    private protected static async Task OpenAsync(string path, Func<IPage, Task> look)
    {
        var lent = await Session.Pool.RentAsync(
            (await Session.Providers).For(StoryGen.Stories.StoryMode.Interactive, StoryGen.Server.PageTags.None),
            StoryGen.Stages.PageSetup.Default,
            CancellationToken.None
        );
        var browser = lent.Warm.Process.Browser;
        Session.Pool.Return(lent);
        await using var context = await browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        var page = await context.NewPageAsync();
        List<string> faults = [];
        page.PageError += (_, error) => faults.Add(error);
        page.Request += (_, request) =>
            faults.AddRange(request.Url.Split(':')[0] is "file" or "blob" ? [] : [request.Url]);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        try
        {
            await look(page);
        }
        finally
        {
            Assert.AreEqual("", string.Join('\n', faults));
        }
    }
}
