namespace StoryGen.Package.Tests;

[TestClass]
public sealed class FailureTests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Wrong_text_shows_both_texts(Runner runner)
    {
        var failure = await FailureAsync(runner, "Forms/Button > Wrong Text", "ButtonStories.cs", "WrongText =>");

        Assert.Contains("Send", failure.Message);
        Assert.Contains("Save", failure.Message);
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task An_exception_in_a_lifecycle_method_keeps_its_message_and_stack(Runner runner) =>
        IsCausedBy(
            await FailureAsync(runner, "Faulty > Lifecycle", "FaultyStories.cs", "Lifecycle =>"),
            "InvalidOperationException: The start broke.",
            "Library.Faulty.OnInitializedAsync()"
        );

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task An_exception_in_a_handler_keeps_its_message_and_stack(Runner runner) =>
        IsCausedBy(
            await FailureAsync(runner, "Faulty > Handler", "FaultyStories.cs", "Handler =>"),
            "NotSupportedException: The handler broke.",
            "Library.Faulty.Save()"
        );

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task An_uncaught_script_error_keeps_its_message_and_stack(Runner runner) =>
        IsCausedBy(
            await FailureAsync(runner, "Faulty > Script", "FaultyStories.cs", "Script =>"),
            "TypeError: The script broke.",
            "explode"
        );

    private static void IsCausedBy(Outcome failure, string message, string frame)
    {
        Assert.Contains(message, failure.Message);
        Assert.Contains(frame, failure.Stack);
        Assert.DoesNotContain("Timeout", failure.Message);
    }

    /// <summary>Every failure names its story, points at its declaration and has a screenshot.</summary>
    private static async Task<Outcome> FailureAsync(Runner runner, string name, string file, string declaration)
    {
        var failure = (await StoryProject.For(runner).MainRun)[name];
        var (path, line) = StoryProject.Find(file, declaration);

        failure.Is("Failed");
        Assert.Contains($"{name} failed.", failure.Message);
        Assert.Contains($"{path}:line {line}", failure.Stack);
        var screenshot = Assert.ContainsSingle(
            attachment => attachment.EndsWith(".png", StringComparison.Ordinal),
            failure.Attachments
        );
        Assert.IsTrue(File.ReadAllBytes(screenshot).AsSpan(1).StartsWith("PNG"u8));
        return failure;
    }
}
