using StoryGen.Running;
using StoryGen.Testing;

namespace Specs;

[TestClass]
public sealed class OtherSystemTests
{
    [TestMethod]
    public void A_failure_in_a_build_of_another_system_keeps_its_message_and_place()
    {
        var project = OperatingSystem.IsWindows() ? "/src/Shop/" : @"C:\src\Shop\";
        var result = RunResult.NotStarted(Runs.Tagged("must-fail").First(), new InvalidOperationException("It broke."));

        var failure = FailureText.ToException(result, project, []);

        Assert.Contains("It broke.", failure.Message);
        Assert.Contains($" in {project}", failure.StackTrace!);
    }
}
