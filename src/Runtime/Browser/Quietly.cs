namespace StoryGen.Browser;

internal static class Quietly
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    /// <summary>Closes something that may be dead or stuck already, which is then no news.</summary>
    public static async Task CloseAsync(Func<Task> close) =>
        await Task.Run(close).WaitAsync(Limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Uses the result of work that nobody waits for, if it succeeds.</summary>
    public static Task AfterAsync<T>(Task<T> work, Action<T> use) => Task.WhenAny(work.ContinueWith(done => use(done.Result), TaskScheduler.Default));
}
