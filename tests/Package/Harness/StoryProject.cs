namespace StoryGen.Package.Tests;

/// <summary>A story project of <c>Consumers.slnx</c>, which is built once for all tests.</summary>
internal sealed class StoryProject
{
    public const string MainFilter = "TestCategory!=assets&TestCategory!=process";

    public static readonly StoryProject Library = new("Library.Stories", Runner.VSTest);
    public static readonly StoryProject WebApp = new("WebApp.Stories", Runner.TestingPlatform);
    public static readonly StoryProject WebSdk = new("WebSdk.Stories", Runner.VSTest);
    public static readonly StoryProject Standalone = new("Standalone.Stories", Runner.VSTest);

    private static readonly Lazy<Task> Built = new(async () =>
    {
        (await Workspace.DotnetAsync("Components/Packaged", ["pack", "-o", Workspace.Feed])).Succeeded();
        (await Workspace.DotnetAsync(".", ["build", "Consumers.slnx"])).Succeeded();
    });

    private readonly Lazy<Task<TestRun>> _mainRun;

    private StoryProject(string name, Runner runner)
    {
        (Name, Runner) = (name, runner);
        _mainRun = new(() =>
            TestAsync(["--filter", MainFilter, "--settings", Workspace.PathOf("playwright.runsettings")])
        );
    }

    public string Name { get; }

    public Runner Runner { get; }

    public string Assembly => Path.Join(Output, $"{Name}.dll");

    public string Output => Workspace.PathOf(Name, "bin", "Debug", "net10.0");

    /// <summary>The arguments of <c>dotnet</c> that run the built tests.</summary>
    public string[] AssemblyCommand => Runner == Runner.VSTest ? ["test", Assembly] : [Assembly];

    /// <summary>
    /// All stories but those about web assets and the process, with Playwright's run settings. Some must fail.
    /// </summary>
    public Task<TestRun> MainRun => _mainRun.Value;

    public static Task BuiltAsync() => Built.Value;

    public static StoryProject For(Runner runner) => runner == Runner.VSTest ? Library : WebApp;

    /// <summary>The line of a shared story file on which a text stands.</summary>
    public static (string File, int Line) Find(string file, string text)
    {
        var path = Workspace.PathOf("Shared", file);
        return (
            path,
            File.ReadLines(path).Index().Single(line => line.Item.Contains(text, StringComparison.Ordinal)).Index + 1
        );
    }

    /// <summary>Runs <c>dotnet test</c> on the project.</summary>
    public async Task<TestRun> TestAsync(string[] arguments, params (string Name, string Value)[] variables)
    {
        await BuiltAsync();
        return await TestRun.RunAsync(Name, Runner, ["--no-build", .. arguments], variables);
    }

    /// <summary>Runs the built tests, which saves the seconds that MSBuild takes.</summary>
    public async Task<TestRun> TestAssemblyAsync(string[] arguments, params (string Name, string Value)[] variables)
    {
        await BuiltAsync();
        return await TestRun.RunAsync(Runner, more =>
            DotnetAsync([.. AssemblyCommand, .. arguments, .. more], variables)
        );
    }

    public async Task<Command> DotnetAsync(string[] arguments, params (string Name, string Value)[] variables)
    {
        await BuiltAsync();
        return await Workspace.DotnetAsync(Name, arguments, variables);
    }
}
