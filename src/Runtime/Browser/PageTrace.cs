using Microsoft.Playwright;
using StoryGen.Running;

namespace StoryGen.Browser;

/// <summary>A Playwright trace for each run of a page, kept only if the run fails.</summary>
internal sealed class PageTrace(IBrowserContext context)
{
    private bool _started;

    public async Task BeginAsync(StoryEntry entry)
    {
        PageUse.Exempt();
        await (_started
            ? context.Tracing.StartChunkAsync(new() { Title = entry.DisplayName })
            : context.Tracing.StartAsync(new() { Title = entry.DisplayName, Screenshots = true, Snapshots = true, Sources = true }));
        _started = true;
    }

    public Task EndAsync(StoryRun run) => Quietly.CloseAsync(async () =>
    {
        PageUse.Exempt();
        const string Name = "trace.zip";
        var path = run.Errors.Any ? run.Attachments.PathOf(Name) : null;
        await context.Tracing.StopChunkAsync(new() { Path = path });
        if (path is not null)
        {
            run.Attachments.Add(Name);
        }
    });
}
