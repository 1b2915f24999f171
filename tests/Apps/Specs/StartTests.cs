using Microsoft.Extensions.Hosting;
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
        var project = ((ProjectApp)Runs.Session.App!).Project with { StartLimit = TimeSpan.FromMilliseconds(1) };

        var server = new AppServer(new("http://localhost"));
        var app = new RunningApp(
            new(
                project,
                RunJournal.ForSetUp("Shop"),
                new Dictionary<string, string?> { ["Fault"] = "wait" },
                Databases: null
            ),
            server,
            new(server)
            {
                After = services => TestHosting.Add(services.AddSingleton<IStock>(_ => stock), pageOf: _ => null),
            }
        );

        // On a busy machine the limit may pass before Build() too.
        await app.BuildAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var failure = await Assert.ThrowsExactlyAsync<StoryException>(app.StartAsync);

        Assert.StartsWith("Shop's Program.cs did not reach app.Run() within", failure.Message);
        await stock.Asked.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await app.DisposeAsync();
        stock.Answer.SetResult("late");
        await stock.Disposed.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [TestMethod]
    public async Task An_app_that_was_still_starting_when_its_run_ended_is_stopped()
    {
        var stock = new SlowStock();
        using var cancel = new CancellationTokenSource();
        var story = Runs.Resolve(
            "in-app-server-page--plain",
            new Preview
            {
                Settings = { ["Fault"] = "wait" },
                Services = services => services.AddSingleton<IStock>(_ => stock),
            }
        );
        var running = Runs.Session.TestAsync(new(story) { CancellationToken = cancel.Token });
        await stock.Asked.Task.WaitAsync(TimeSpan.FromMinutes(1));

        await cancel.CancelAsync();
        Assert.AreEqual("The test run was cancelled.", Assert.ContainsSingle((await running).Errors).Message);
        stock.Answer.SetResult("late");

        await stock.Disposed.Task.WaitAsync(TimeSpan.FromSeconds(30));
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task The_environment_variables_are_as_they_were_once_the_app_has_started()
    {
        Environment.SetEnvironmentVariable("DOTNET_ENVIRONMENT", "Mine");
        try
        {
            await using var run = await PortableStories
                .Compose<Home>(typeof(StaticPageStories), nameof(StaticPageStories.Plain))
                .RunAsync();

            Assert.AreEqual("Stories", run.Context.Services.GetRequiredService<IHostEnvironment>().EnvironmentName);
            Assert.AreEqual("Mine", Environment.GetEnvironmentVariable("DOTNET_ENVIRONMENT"));
            Assert.IsNull(Environment.GetEnvironmentVariable("ASPNETCORE_ENVIRONMENT"));
        }
        finally
        {
            Environment.SetEnvironmentVariable("DOTNET_ENVIRONMENT", null);
        }
    }

    [TestMethod]
    [DataRow(typeof(StaticPageStories))]
    [DataRow(typeof(AloneStories))]
    public async Task An_instance_that_the_program_registers_is_not_shared(Type stories)
    {
        Assert.AreNotSame(await GreetingAsync(), await GreetingAsync());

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
