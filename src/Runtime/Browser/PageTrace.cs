namespace StoryGen.Browser;

/// <summary>A Playwright trace for each run of a page, kept only if the run fails.</summary>
internal sealed class PageTrace(IBrowserContext context)
{
    private bool _started;

    public async Task BeginAsync(string title)
    {
        PageUse.Exempt();
        await (_started
            ? context.Tracing.StartChunkAsync(new() { Title = title })
            : context.Tracing.StartAsync(new() { Title = title, Screenshots = true, Snapshots = true, Sources = true }));
        _started = true;
    }

    public Task EndAsync(RunJournal journal) => Quietly.CloseAsync(async () =>
    {
        PageUse.Exempt();
        const string Name = "trace.zip";
        var path = journal.Errors.Any ? journal.Attachments.PathOf(Name) : null;
        await context.Tracing.StopChunkAsync(new() { Path = path });
        if (path is not null)
        {
            journal.Attachments.Add(Name);
        }
    });
}
