using System.Diagnostics;
using System.Globalization;
using StoryGen.Infrastructure;
using StoryGen.Running;
using StoryGen.Stages;

namespace Specs;

[Stories("Shared faults")]
public partial class SharedFaultStories
{
    private static Meta<Probe> Meta => new() { Tags = ["!test", "run-by-a-spec"] };

    internal static TaskCompletionSource BystanderWaits { get; set; } = new();

    internal static TaskCompletionSource Struck { get; set; } = new();

    internal static Task Closed { get; private set; } = Task.CompletedTask;

    public static Story<Probe> Bystander =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Show(_ => Task.FromResult("alive")) },
                Play = async t =>
                {
                    BystanderWaits.TrySetResult();
                    await Struck.Task;
                    await t.ClickAsync();
                    await t.ShowsAsync("alive");
                },
            }
        );

    public static Story<Probe> KillsTheBrowser => Meta.Story(new() { Play = t => KillAsync(t, browser => browser) });

    public static Story<Probe> KillsTheDriver => Meta.Story(new() { Play = t => KillAsync(t, ChildOfThisProcess) });

    public static Story<Probe> CrashesItsPage =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await BystanderWaits.Task;
                    var session = await t.Page.Context.NewCDPSessionAsync(t.Page);
                    Struck.TrySetResult();
                    await session.SendAsync("Page.crash");
                },
            }
        );

    public static Story<Probe> LeaksATimer =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Fn(() =>
                    {
                        _ = Struck.Task.ContinueWith(
                            _ => ThreadPool.QueueUserWorkItem(_ => Explode("Too late.")),
                            TaskScheduler.Default
                        );
                    }),
                },
            }
        );

    public static Story<Probe> LeaksAsyncVoid =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Fn(() =>
                        new Action(async () =>
                        {
                            await BystanderWaits.Task;
                            _ = Task.Delay(200).ContinueWith(_ => Struck.TrySetResult(), TaskScheduler.Default);
                            await Explode("Too late.");
                        })()
                    ),
                },
            }
        );

    public static Story<Probe> OutlivesItsCircuit =>
        Meta.Story(
            new()
            {
                Args = { OnClick = Fn(() => Struck.Task) },
                Timeout = TimeSpan.FromSeconds(10),
                Play = async t =>
                {
                    await t.ClickAsync();
                    Closed = ((CircuitStage)((StageControl)t.Parts.Stage).Stage).Circuit!.Closed;

                    // Costs the page at once.
                    await t.Page.EvaluateAsync("document.cookie = 'x=1'");
                },
            }
        );

    /// <summary>Kills a process of the very browser that this run is in.</summary>
    private static async Task KillAsync(StoryContext t, Func<int, int> choose)
    {
        await BystanderWaits.Task;
        var info = await (await t.Page.Context.Browser!.NewBrowserCDPSessionAsync()).SendAsync(
            "SystemInfo.getProcessInfo"
        );
        var browser = info!
            .Value.GetProperty("processInfo")
            .EnumerateArray()
            .Single(process => process.GetProperty("type").GetString() == "browser")
            .GetProperty("id")
            .GetInt32();
        Assert.AreNotEqual(0, ChildOfThisProcess(browser));
        using var victim = Process.GetProcessById(choose(browser));
        victim.Kill();
        await victim.WaitForExitAsync().WaitAsync(Briefly).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Struck.TrySetResult();
        await t.Canvas.GetByText("never").ClickAsync();
    }

    private static int ChildOfThisProcess(int id)
    {
        var parent = int.Parse(
            File.ReadLines($"/proc/{id}/status").Single(line => line.StartsWith("PPid:", StringComparison.Ordinal))[
                5..
            ],
            CultureInfo.InvariantCulture
        );
        return parent == Environment.ProcessId ? id : ChildOfThisProcess(parent);
    }
}

/// <summary>Faults that reach beyond one page. These tests run alone, since they break what all others share.</summary>
[TestClass]
[DoNotParallelize]
public sealed class SharedFaultTests
{
    [TestInitialize]
    public void Rearm() =>
        (SharedFaultStories.BystanderWaits, SharedFaultStories.Struck) = (
            new(TaskCreationOptions.RunContinuationsAsynchronously),
            new(TaskCreationOptions.RunContinuationsAsynchronously)
        );

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("kills-the-browser", "The browser or Playwright's driver ended")]
    [DataRow("kills-the-driver", "The browser or Playwright's driver ended")]
    [DataRow("crashes-its-page", "crashed")]
    public async Task Only_the_guilty_test_fails(string guilty, string cause)
    {
        var outcomes = await Task.WhenAll(
            Runs.AsTestAsync($"shared-faults--{guilty}"),
            Runs.AsTestAsync("shared-faults--bystander")
        );

        Assert.Contains(cause, outcomes[0].Message);
        Assert.IsNull(outcomes[1].Failure);
        Assert.AreEqual(
            guilty.StartsWith("kills", StringComparison.Ordinal),
            string.Concat(outcomes[1].Lines).Contains("second try", StringComparison.Ordinal)
        );
        Assert.IsNull((await Runs.AsTestAsync("shared-faults--bystander")).Failure);
    }

    [TestMethod]
    public async Task A_timer_that_throws_after_its_test_is_reported_at_the_end()
    {
        Assert.IsNull((await Runs.AsTestAsync("shared-faults--leaks-a-timer")).Failure);
        SharedFaultStories.Struck.SetResult();

        Assert.IsNull((await Runs.AsTestAsync("shared-faults--bystander")).Failure);
        await ReportsAsync("Shared faults > Leaks A Timer");
    }

    [TestMethod]
    public async Task A_late_exception_on_the_circuit_does_not_fail_the_next_run_on_it()
    {
        await StoryTestRunner.FinishAsync();
        Assert.IsNull((await Runs.AsTestAsync("shared-faults--leaks-async-void")).Failure);

        var next = await Runs.AsTestAsync("shared-faults--bystander");

        Assert.IsNull(next.Failure);
        Assert.Contains("work left by an earlier test failed", string.Concat(next.Lines));
        await ReportsAsync("Shared faults > Leaks Async Void");
    }

    [TestMethod]
    public async Task A_handler_that_ends_after_its_circuit_has_closed_is_no_error()
    {
        Assert.IsNull((await Runs.AsTestAsync("shared-faults--outlives-its-circuit")).Failure);
        await SharedFaultStories.Closed;
        SharedFaultStories.Struck.SetResult();

        Assert.IsNull((await Runs.AsTestAsync("shared-faults--bystander")).Failure);
        await StoryTestRunner.FinishAsync();
    }

    [TestMethod]
    public async Task A_cancelled_run_ends_at_once()
    {
        using var cancel = new CancellationTokenSource();
        var running = Runs.AsTestAsync("shared-faults--bystander", cancel.Token);
        await SharedFaultStories.BystanderWaits.Task;

        await cancel.CancelAsync();

        Assert.Contains("The test run was cancelled.", (await running).Message);
    }

    private static async Task ReportsAsync(string story)
    {
        var report = await Assert.ThrowsExactlyAsync<StoryFailedException>(StoryTestRunner.FinishAsync);
        Assert.Contains($"{story} left work running", report.Message);
        Assert.Contains("Too late.", report.Message);
    }
}
