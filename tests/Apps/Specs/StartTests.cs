using StoryGen.Apps;
using StoryGen.Journal;
using StoryGen.Server;

namespace Specs;

[TestClass]
public sealed class StartTests
{
    [TestMethod]
    public async Task A_program_that_blocks_fails_and_is_stopped_if_it_starts_later()
    {
        var stock = new SlowStock();
        var project = Runs.Session.App.Project! with { StartLimit = TimeSpan.FromMilliseconds(1) };

        var failure = await Assert.ThrowsExactlyAsync<StoryException>(() => RunningApp.StartAsync(project, new("http://localhost"), new Dictionary<string, string?> { ["Fault"] = "wait" }, services =>
            TestHosting.Add(services.AddSingleton<IStock>(_ => stock), pageOf: _ => null)));

        Assert.StartsWith("Shop's Program.cs did not reach app.Run() within", failure.Message);
        await stock.Asked.Task.WaitAsync(TimeSpan.FromMinutes(1));
        stock.Answer.SetResult("late");
        await stock.Disposed.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [TestMethod]
    [DataRow(typeof(StaticPageStories), false)]
    [DataRow(typeof(AloneStories), true)]
    public async Task An_instance_that_the_program_registers_is_shared_only_by_stories_shown_alone(Type stories, bool isShared)
    {
        Assert.AreEqual(isShared, ReferenceEquals(await GreetingAsync(), await GreetingAsync()));

        async Task<Greeting> GreetingAsync()
        {
            await using var run = await PortableStories.Compose<Home>(stories, nameof(AloneStories.Plain)).RunAsync();
            return run.Context.Services.GetRequiredService<Greeting>();
        }
    }

    private sealed class SlowStock : IStock, IDisposable
    {
        public TaskCompletionSource Asked { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource<string> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Disposed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> ReadAsync()
        {
            Asked.SetResult();
            return Answer.Task;
        }

        public void Dispose() => Disposed.TrySetResult();
    }
}
