namespace Specs;

/// <summary>
/// Every story tagged must-fail fails, and every one tagged must-say passes. Each says what its "says" parameter lists.
/// </summary>
[TestClass]
public sealed class MustFailTests
{
    public static IEnumerable<string> Ids => Runs.Tagged("must-fail").Select(entry => entry.Id);

    public static IEnumerable<string> PassingIds => Runs.Tagged("must-say").Select(entry => entry.Id);

    [TestMethod]
    [DynamicData(nameof(Ids))]
    public async Task Fails_and_says_why(string id)
    {
        var outcome = await Runs.AsTestAsync(id);

        var entry = Runs.Tagged("must-fail").Single(known => known.Id == id);
        Assert.StartsWith($"{entry.DisplayName} failed.", outcome.Message);
        CheckSays(entry, $"{outcome.Message}\n{outcome.Failure!.StackTrace}");
    }

    [TestMethod]
    [DynamicData(nameof(PassingIds))]
    public async Task Passes_with_this_output(string id)
    {
        var outcome = await Runs.AsTestAsync(id);

        Assert.IsNull(outcome.Failure, outcome.Failure?.Message);
        CheckSays(Runs.Tagged("must-say").Single(known => known.Id == id), string.Join('\n', outcome.Lines));
    }

    // A mistyped tag would otherwise leave its story out of every run.
    [TestMethod]
    public void Every_story_that_is_no_test_says_what_runs_it()
    {
        string[] runners = ["must-fail", "must-say", "run-by-a-spec"];

        var lost = Runs.Entries.Where(entry => !entry.Tags.Contains("test") && !entry.Tags.Intersect(runners).Any());
        var unread = Runs.Entries.Where(entry =>
            entry.Tags.Contains("run-by-a-spec") && !entry.Tags.Intersect(runners[..2]).Any() && SaysSomething(entry)
        );

        Assert.AreEqual("", string.Join('\n', lost.Concat(unread).Select(entry => entry.Id)));
    }

    private static bool SaysSomething(StoryEntry entry)
    {
        try
        {
            return Runs.Resolve(entry.Id).Parameters.ContainsKey("says");
        }
        catch (Exception)
        {
            // Some are there to be refused.
            return false;
        }
    }

    private static void CheckSays(StoryEntry entry, string text)
    {
        foreach (var expected in (string[])Runs.Resolve(entry.Id).Parameters["says"]!)
        {
            var forbidden = expected.StartsWith('!');
            Assert.AreNotEqual(
                forbidden,
                text.ReplaceLineEndings("\n").Contains(expected.TrimStart('!'), StringComparison.Ordinal),
                $"{expected}\n--- in ---\n{text}"
            );
        }
    }
}
