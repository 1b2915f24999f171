using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Hosting;

namespace WorkbenchSpecs;

[TestClass]
public sealed class CommandTests
{
    [TestMethod]
    public async Task Other_arguments_reach_the_entry_point_of_the_project()
    {
        var (exitCode, output) = await WorkbenchProcess.RunToEndAsync("--filter", "workbench");

        Assert.AreEqual((0, "This is the project's own entry point."), (exitCode, output.Trim()));
    }

    [TestMethod]
    public async Task A_port_that_is_taken_is_named_with_the_remedy()
    {
        var port = (await WorkbenchProcess.Shared).Address.Port;

        var (exitCode, output) = await WorkbenchProcess.RunToEndAsync("workbench", $"--urls=http://127.0.0.1:{port}");

        Assert.AreEqual(1, exitCode);
        Assert.StartsWith($"The workbench cannot listen on port {port}", output);
        Assert.Contains("--urls", output);
    }

    [TestMethod]
    public void The_default_address_is_the_one_that_failures_print() =>
        Assert.AreEqual(new("http://localhost:6006"), WorkbenchCommand.ReadAddress([]));

    [TestMethod]
    [DataRow("--urls http://0.0.0.0:6006", "this machine only")]
    [DataRow("--urls http://*:6006", "this machine only")]
    [DataRow("--urls https://localhost:6006", "Give one address")]
    [DataRow("--urls 6006", "Give one address")]
    [DataRow("--urls", "Usage:")]
    [DataRow("--port 6006", "Usage:")]
    public void Bad_arguments_are_refused(string line, string remedy) =>
        Assert.Contains(
            remedy,
            Assert.ThrowsExactly<InputException>(() => WorkbenchCommand.ReadAddress(line.Split(' '))).Message
        );
}
