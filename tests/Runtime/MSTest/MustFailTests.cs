namespace Specs;

/// <summary>Every story tagged must-fail fails, and every one tagged must-say passes. Each says what its "says" parameter lists.</summary>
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

    private static void CheckSays(StoryEntry entry, string text)
    {
        var stories = Runs.Session.Project.GetClasses().Single(known => known.Entries.Contains(entry));
        foreach (var expected in (string[])Runs.Session.Resolve(stories, entry).Parameters["says"]!)
        {
            var forbidden = expected.StartsWith('!');
            Assert.AreNotEqual(forbidden, text.ReplaceLineEndings("\n").Contains(expected.TrimStart('!'), StringComparison.Ordinal), $"{expected}\n--- in ---\n{text}");
        }
    }
}
