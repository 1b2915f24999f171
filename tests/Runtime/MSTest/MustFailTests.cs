namespace Specs;

/// <summary>Every story tagged must-fail fails, and says what its "says" parameter lists.</summary>
[TestClass]
public sealed class MustFailTests
{
    public static IEnumerable<string> Ids => Runs.Tagged("must-fail").Select(entry => entry.Id);

    [TestMethod]
    [DynamicData(nameof(Ids))]
    public async Task Fails_and_says_why(string id) => await CheckAsync(id);

    internal static async Task CheckAsync(string id)
    {
        var outcome = await Runs.AsTestAsync(id);

        var entry = Runs.Tagged("must-fail").Single(known => known.Id == id);
        var stories = Runs.Session.Project.GetClasses().Single(known => known.Entries.Contains(entry));
        var says = (string[])Runs.Session.Resolve(stories, entry).Parameters["says"]!;
        var text = $"{outcome.Message}\n{outcome.Failure!.StackTrace}".ReplaceLineEndings("\n");
        Assert.StartsWith($"{entry.DisplayName} failed.", text);
        foreach (var expected in says)
        {
            var forbidden = expected.StartsWith('!');
            Assert.AreNotEqual(forbidden, text.Contains(expected.TrimStart('!'), StringComparison.Ordinal), $"{expected}\n--- in ---\n{text}");
        }
    }
}
