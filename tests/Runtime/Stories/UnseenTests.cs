namespace Specs;

[Stories("Unseen")]
public partial class UnseenStories
{
    private static Meta<Counter> Meta => new() { Tags = ["!test", "run-by-a-spec"] };

    public static Story<Counter> Tested => WithTest(Meta.Story());

    public static Story<Counter> Tagged => Meta.Story(Options(new() { Tags = ["slow"] }));

    public static Story<Counter> Named => Meta.Story(Options(new() { Name = "Other" }));

    public static Story<Counter> InModes => Meta.Story(Options(new() { Modes = { ["dark"] = [] } }));

    public static Story<Counter> Throwing => Meta.Story(new() { Args = { Label = Explode("No story.").ToString()! } });

    private static Story<Counter> WithTest(Story<Counter> story) => story.Test("hidden", t => t.ShowsAsync("0"));

    private static StoryOptions<Counter> Options(StoryOptions<Counter> options) => options;
}

[TestClass]
public sealed class UnseenTests
{
    [TestMethod]
    [DataRow("unseen--tested", "holds the test \"hidden\", which the compiler did not see")]
    [DataRow("unseen--tagged", "differ from those that the compiler saw, in \"slow\"")]
    [DataRow("unseen--named", "has the name \"Other\"")]
    [DataRow("unseen--in-modes", "has the mode \"dark\"")]
    [DataRow("unseen--throwing", "InvalidOperationException: No story.")]
    public async Task A_story_fails_when_the_compiler_missed_something(string id, string message) =>
        Assert.Contains(message, (await Runs.AsTestAsync(id)).Message);
}
