namespace StoryGen.Browser;

/// <summary>A Playwright trace for each run of a page, kept only if the run fails.</summary>
internal sealed class PageTrace(UnobservedPage own)
{
    private const string FileName = "trace.zip";

    private bool _started;

    public async Task BeginAsync(string title)
    {
        await own.UseAsync(page =>
            _started
                ? page.Context.Tracing.StartChunkAsync(new() { Title = title })
                : page.Context.Tracing.StartAsync(
                    new()
                    {
                        Title = title,
                        Screenshots = true,
                        Snapshots = true,
                        Sources = true,
                    }
                )
        );
        _started = true;
    }

    public Task EndAsync(RunJournal journal) =>
        BestEffort.CloseAsync(async () =>
        {
            var path = journal.Errors.Any ? journal.Attachments.PathOf(FileName) : null;
            await own.UseAsync(page => page.Context.Tracing.StopChunkAsync(new() { Path = path }));
            if (path is not null)
            {
                journal.Attachments.Add(FileName);
            }
        });
}
