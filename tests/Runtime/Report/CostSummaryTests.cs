using StoryGen.Report;
using StoryGen.Running;

namespace Specs;

[TestClass]
public sealed class CostSummaryTests
{
    private static readonly StoryEntry Entry = StoryIndex
        .Of(typeof(Runs).Assembly)
        .Single(entry => entry.Id == "isolation--host");

    [TestMethod]
    public void Causes_are_listed_from_the_dearest()
    {
        var summary = new CostSummary();
        summary.OnEnded(Run(null, 0.2));
        summary.OnEnded(RunResult.Skipped(Entry, "Later."));
        Assert.IsNull(summary.Describe());

        summary.OnEnded(Run("a cookie was set", 0));
        summary.OnEnded(Run("window.x was added", 1.3));
        summary.OnEnded(Run("window.x was added", 0));

        Assert.AreEqual(
            """
            StoryGen: 3 of 4 runs cost their page.
                   2  window.x was added, as in Isolation > Host
                   1  a cookie was set, as in Isolation > Host
            StoryGen: runs waited 1.5 s for unfinished work.
               1.5 s  a click handler, longest in Isolation > Host
            """.ReplaceLineEndings(),
            summary.Describe()
        );
    }

    [TestMethod]
    public void A_dear_run_gets_a_warning_and_a_file()
    {
        var (summary, path, warnings) = (new CostSummary(), Path.GetTempFileName(), new List<string>());
        summary.OnEnded(Run(null, 10));

        summary.Publish(path, warnings.Add);

        Assert.StartsWith("StoryGen: runs waited 10.0 s", Assert.ContainsSingle(warnings));
        Assert.AreEqual(warnings[0], File.ReadAllText(path).TrimEnd());
        File.Delete(path);
    }

    [TestMethod]
    public async Task A_run_notes_what_it_waited_for()
    {
        var release = new TaskCompletionSource();
        Func<StoryContext<Probe>, Task> play = async t =>
        {
            await t.ClickAsync();
            var settling = t.SettleAsync();
            await t.WaitForAsync(() => !t.Parts.Instance.Journal.Log.Waits.IsEmpty);
            release.SetResult();
            await settling;
        };

        var (result, _) = await Runs.OnAsync(
            Runs.Session.Pool,
            Entry.Id,
            new TestOptions<Probe> { Args = { OnClick = Do(_ => release.Task) }, Parameters = { ["play"] = play } }
        );

        Runs.Passed(result);
        Assert.Contains("a click handler", result.Log.Waits.Keys);
    }

    private static RunResult Run(string? cost, double waited) =>
        new(Entry, [], new() { Waits = { ["a click handler"] = TimeSpan.FromSeconds(waited) } }, [], TimeSpan.Zero)
        {
            PageCost = cost,
        };
}
