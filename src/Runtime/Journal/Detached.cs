namespace StoryGen.Journal;

internal static class Detached
{
    /// <summary>
    /// Starts shared work outside the calling test's context, so that it holds on to no run, culture or test output.
    /// </summary>
    public static Task<T> Run<T>(Func<Task<T>> work)
    {
        using (ExecutionContext.SuppressFlow())
        {
            return Task.Run(work);
        }
    }

    public static Task Run(Func<Task> work) => Run(() => Task.FromResult(work())).Unwrap();
}
