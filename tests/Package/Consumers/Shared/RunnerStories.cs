using Library;

namespace Consumer;

[Stories("Runner")]
public static partial class RunnerStories
{
    private static readonly TaskCompletionSource FirstArrived = new();
    private static readonly TaskCompletionSource SecondArrived = new();

    static Meta<Button> Meta => new();

    // Neither can end before the other has begun.
    public static Story<Button> First => Meta.Story(new() { Play = t => MeetAsync(t, FirstArrived, SecondArrived) });

    public static Story<Button> Second => Meta.Story(new() { Play = t => MeetAsync(t, SecondArrived, FirstArrived) });

    public static Story<Button> Launched => Meta.Story(new()
    {
        Play = async t =>
        {
            Console.WriteLine($"On .NET {Environment.Version.Major}.");
            Assert.AreEqual("From the run settings", await t.Page.EvaluateAsync<string>("navigator.userAgent"));
        },
    });

    private static Task MeetAsync(StoryContext t, TaskCompletionSource mine, TaskCompletionSource theirs)
    {
        mine.TrySetResult();
        return Environment.ProcessorCount > 1 ? theirs.Task.WaitAsync(t.CancellationToken) : Task.CompletedTask;
    }
}
