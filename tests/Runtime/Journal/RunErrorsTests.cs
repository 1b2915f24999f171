using StoryGen.Journal;

namespace Specs;

[TestClass]
public sealed class RunErrorsTests
{
    [TestMethod]
    public void An_error_that_comes_as_the_run_ends_is_in_its_result_or_is_late()
    {
        const int Rounds = 30_000;
        var late = new Late();
        RunErrors[] runs = [.. Enumerable.Range(0, Rounds).Select(_ => new RunErrors(late))];
        var error = new InvalidOperationException("Just then.");
        using var together = new Barrier(2);
        var thrower = new Thread(() => Array.ForEach(runs, run =>
            {
                together.SignalAndWait();
                run.Add(error);
            }));
        thrower.Start();

        var inResults = runs.Sum(run =>
        {
            together.SignalAndWait();
            run.Close();
            return run.All.Count;
        });
        thrower.Join();

        Assert.AreEqual(Rounds, inResults + late.Count);
    }

    private sealed class Late : ILateErrors
    {
        public int Count { get; private set; }

        public void Add(Exception error) => Count++;
    }
}
