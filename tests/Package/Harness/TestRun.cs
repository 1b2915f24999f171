using System.Xml.Linq;

namespace StoryGen.Package.Tests;

public enum Runner
{
    VSTest,
    TestingPlatform,
}

/// <summary>One test in a TRX file. The attachments are full paths.</summary>
internal sealed record Outcome(
    string Name,
    string State,
    string Message,
    string Stack,
    string Output,
    string[] Categories,
    string[] Attachments
)
{
    public void Is(string state) => Assert.AreEqual(state, State, $"{Name}: {Message}{Environment.NewLine}{Stack}");
}

/// <summary>A run of <c>dotnet test</c>, read from its TRX file.</summary>
internal sealed record TestRun(Command Command, IReadOnlyList<Outcome> Tests)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    public Outcome this[string name] =>
        Tests.SingleOrDefault(test => test.Name == name)
        ?? throw new AssertFailedException($"No test is named {name}. {Command}");

    public static Task<TestRun> RunAsync(
        string folder,
        Runner runner,
        string[] arguments,
        params (string Name, string Value)[] variables
    ) => RunAsync(runner, more => Workspace.DotnetAsync(folder, ["test", .. arguments, .. more], variables));

    /// <param name="runner">Whose options ask for the TRX file.</param>
    /// <param name="run">Runs the tests, with these arguments at the end.</param>
    public static async Task<TestRun> RunAsync(Runner runner, Func<string[], Task<Command>> run)
    {
        var results = Workspace.NewFolder("results");
        string[] report = runner == Runner.VSTest ? ["--logger", "trx"] : ["--report-trx"];
        var command = await run([.. report, "--results-directory", results]);
        var trx = XDocument.Load(
            Directory.GetFiles(results, "*.trx").SingleOrDefault()
                ?? throw new AssertFailedException($"There is no TRX file. {command}")
        );
        var definitions = trx.Descendants(Trx + "UnitTest").ToDictionary(test => (string)test.Attribute("id")!);
        var files = Path.Join(
            results,
            (string?)trx.Descendants(Trx + "Deployment").Single().Attribute("runDeploymentRoot"),
            "In"
        );
        return new(
            command,
            [
                .. trx.Descendants(Trx + "UnitTestResult")
                    .Select(result => Read(result, definitions[(string)result.Attribute("testId")!], files)),
            ]
        );
    }

    /// <summary>Checks that these tests ran and no others, and that they passed.</summary>
    public void PassedExactly(params string[] names)
    {
        foreach (var name in names)
        {
            this[name].Is("Passed");
        }

        Assert.IsEmpty(Tests.Select(test => test.Name).Except(names), Command.ToString());
        Command.Succeeded();
    }

    private static Outcome Read(XElement result, XElement definition, string files)
    {
        string Text(string name) => string.Concat(result.Descendants(Trx + name).Select(element => element.Value));
        return new(
            (string)result.Attribute("testName")!,
            (string)result.Attribute("outcome")!,
            Text("Message"),
            Text("StackTrace"),
            Text("StdOut"),
            [
                .. definition
                    .Descendants(Trx + "TestCategoryItem")
                    .Select(item => (string)item.Attribute("TestCategory")!),
            ],
            [
                .. result
                    .Descendants(Trx + "ResultFile")
                    .Select(file =>
                        Path.Combine(
                            files,
                            (string?)result.Attribute("relativeResultsDirectory") ?? "",
                            (string)file.Attribute("path")!
                        )
                    ),
            ]
        );
    }
}
