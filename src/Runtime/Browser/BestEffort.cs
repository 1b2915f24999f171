namespace StoryGen.Browser;

/// <summary>For work whose failure changes nothing, and so is not reported.</summary>
internal static class BestEffort
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    /// <summary>Closes something that may be dead or stuck already.</summary>
    public static async Task CloseAsync(Func<Task> close) =>
        await Task.Run(close).WaitAsync(Limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Uses the result of work that nobody waits for, if it succeeds.</summary>
    public static Task AfterAsync<T>(Task<T> work, Action<T> use) =>
        Task.WhenAny(work.ContinueWith(done => use(done.Result), TaskScheduler.Default));
}
