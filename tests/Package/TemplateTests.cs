using System.Text;
using System.Xml.Linq;

namespace StoryGen.Package.Tests;

[TestClass]
public sealed class TemplateTests
{
    // Not a namespace as it stands.
    private const string Name = "My Shop-2.Stories";

    private static readonly string[] Example =
    [
        "Example/Button > Primary",
        "Example/Button > Primary > calls OnClick",
        "Example/Button > Secondary",
        "Example/Button > Disabled",
        "Example/Button > Disabled > cannot be pressed",
    ];

    private static readonly Lazy<Task<string>> Hive = new(async () =>
    {
        await Workspace.ReadyAsync();
        var hive = Workspace.NewFolder("hive");
        var package = Path.Join(Workspace.Feed, $"StoryGen.Templates.{Workspace.Version}.nupkg");
        (await Workspace.DotnetAsync(".", ["new", "install", package, "--debug:custom-hive", hive])).Succeeded();
        return hive;
    });

    /// <summary>A project as the template makes it, with its first run.</summary>
    private static readonly Lazy<Task<(string Folder, TestRun Run)>> Plain = new(async () =>
    {
        var project = await NewProjectAsync();
        return (project, await TestRun.RunAsync(project, Runner.VSTest, []));
    });

    /// <summary>What a new user does next: components of their own, and two slips.</summary>
    private static readonly Lazy<Task<(string Folder, TestRun Run)>> Extended = new(async () =>
    {
        var project = await NewProjectAsync();

        // The item templates ask MSBuild for the namespace.
        (await Workspace.DotnetAsync(project, ["restore"])).Succeeded();
        var controls = Directory.CreateDirectory(Path.Join(project, "Controls")).FullName;
        foreach (
            var (component, template) in new[]
            {
                ("Badge", "stories"),
                ("Alert", "razorstories"),
                ("Toast", "razorstories"),
            }
        )
        {
            await File.WriteAllTextAsync(Path.Join(controls, $"{component}.razor"), "<p>Saved</p>");
            await NewAsync(project, template, "--component", $"My_Shop_2.Stories.Controls.{component}");
        }

        var (button, toast) = (Path.Join(project, "Example", "Button.razor"), Path.Join(project, "ToastStories.razor"));
        await File.WriteAllTextAsync(
            button,
            (await File.ReadAllTextAsync(button)).Replace(
                "@Label",
                "@(Primary ? Label : null)",
                StringComparison.Ordinal
            )
        );
        var wrong = (await File.ReadAllTextAsync(toast)).Replace(
            "await t.Expect(t.Canvas).ToBeVisibleAsync()",
            "Assert.AreEqual(\"Sent\", await t.Canvas.InnerTextAsync())",
            StringComparison.Ordinal
        );
        await File.WriteAllTextAsync(toast, wrong.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        return (project, await TestRun.RunAsync(project, Runner.VSTest, ["--no-restore"]));
    });

    [TestMethod]
    public async Task A_new_project_passes_and_has_the_workbench()
    {
        var (project, run) = await Plain.Value;
        run.PassedExactly(Example);
        Assert.IsFalse(File.Exists(Path.Join(project, "TestResults", "storygen", "orphans.txt")));

        var workbench = await Workspace.DotnetAsync(
            project,
            [Path.Join("bin", "Debug", "net10.0", $"{Name}.dll"), "workbench", "--help"]
        );
        Assert.Contains("dotnet run -- workbench", workbench.Succeeded().Output);
    }

    [TestMethod]
    public async Task A_new_project_takes_story_files_and_catches_changes()
    {
        var (project, run) = await Extended.Value;

        Assert.Contains(
            "namespace My_Shop_2.Stories;",
            await File.ReadAllTextAsync(Path.Join(project, "BadgeStories.cs"))
        );
        run["Badge > Default > shows something"].Is("Passed");
        run["Alert > Default > shows something"].Is("Passed");
        var failure = Assert.ContainsSingle(
            test => test.State != "Passed" && test.Name != "Toast > Default > shows something",
            run.Tests
        );
        Assert.AreEqual("Example/Button > Secondary", failure.Name);
        Assert.Contains("differs from its baseline", failure.Message);
        Assert.Contains("button-name", failure.Message);
    }

    [TestMethod]
    public async Task A_story_in_Razor_fails_at_its_line_however_the_file_was_saved()
    {
        var (project, run) = await Extended.Value;
        var (path, failure) = (Path.Join(project, "ToastStories.razor"), run["Toast > Default > shows something"]);

        failure.Is("Failed");
        Assert.Contains("Saved", failure.Message);
        Assert.Contains(
            $"{path}:line "
                + $"{Array.FindIndex(await File.ReadAllLinesAsync(path), line => line.Contains(".Test(", StringComparison.Ordinal)) + 1}",
            failure.Stack
        );
    }

    [TestMethod]
    public async Task A_new_project_runs_only_what_a_change_affects()
    {
        var project = (await Plain.Value).Folder;
        var assembly = Path.Join(project, "bin", "Debug", "net10.0", $"{Name}.dll");
        var changed = ("STORYGEN_CHANGED", "HEAD");
        var withoutGit = await TestRun.RunAsync(
            project,
            Runner.VSTest,
            [assembly, "--filter", "Name~Secondary"],
            changed
        );
        withoutGit.PassedExactly("Example/Button > Secondary");
        Assert.Contains("may affect every test, because git rev-parse failed", withoutGit.Command.Output);

        foreach (
            var command in (string[][])
                [
                    ["init"],
                    ["add", "--all"],
                    [
                        "-c",
                        "user.name=Test",
                        "-c",
                        "user.email=test@example.com",
                        "-c",
                        "commit.gpgSign=false",
                        "commit",
                        "-m",
                        "New",
                    ],
                ]
        )
        {
            (await Command.Start(project, ["git", .. command], []).Ended).Succeeded();
        }

        var unchanged = await TestRun.RunAsync(
            project,
            Runner.VSTest,
            [assembly],
            changed,
            ("STORYGEN_BROWSER", Path.Join(project, "no-browser"))
        );
        unchanged.Command.Succeeded();
        Assert.HasCount(
            Example.Length,
            unchanged.Tests.Where(test =>
                test.State == "NotExecuted" && test.Message.Contains("Not affected", StringComparison.Ordinal)
            )
        );

        foreach (var story in (string[])["primary", "secondary"])
        {
            await File.WriteAllTextAsync(
                Directory.GetFiles(Path.Join(project, "Example", "__baselines__", "v1"), $"*--{story}-*").Single(),
                "<p>Other</p>"
            );
        }

        var shard = await TestRun.RunAsync(project, Runner.VSTest, [assembly], changed, ("STORYGEN_SHARD", "3/3"));
        Assert.Contains("differs from its baseline", shard["Example/Button > Primary"].Message);
        Assert.Contains("Not affected", shard["Example/Button > Disabled"].Message);
        Assert.Contains("Not in shard", shard["Example/Button > Secondary"].Message);
    }

    [TestMethod]
    public async Task A_new_project_has_the_packed_versions_and_the_chosen_runner()
    {
        var folder = await NewProjectAsync("--test-runner", "Microsoft.Testing.Platform");
        var project = XDocument.Load(Path.Join(folder, $"{Name}.csproj"));

        var ours = project
            .Descendants("PackageReference")
            .Where(item => (string?)item.Attribute("Include") != "MSTest");
        Assert.AreEqual(
            Workspace.Version,
            Assert.ContainsSingle(ours.Select(item => (string?)item.Attribute("Version")).Distinct())
        );
        Assert.AreEqual("true", Assert.ContainsSingle(project.Descendants("EnableMSTestRunner")).Value);
        Assert.Contains("*.received.*", File.ReadAllLines(Path.Join(folder, ".gitignore")));
    }

    [TestMethod]
    public async Task A_project_for_the_app_with_accounts_passes_and_runs_the_sample()
    {
        var parent = Workspace.NewFolder("accounts");
        var project = Path.Join(parent, "Accounts.Stories");

        // On SQL Server, so that the SQLite provider which the package embeds has to stand in.
        (
            await Workspace.DotnetAsync(
                parent,
                ["new", "blazor", "--name", "Accounts", "--auth", "Individual", "--use-local-db", "--no-restore"]
            )
        ).Succeeded();
        await NewAsync(parent, "storygen", "--name", "Accounts.Stories", "--app", "../Accounts/Accounts.csproj");
        File.Copy(
            Path.Join(Workspace.Repository, "samples", "Accounts", "AccountStories.cs"),
            Path.Join(project, "AccountStories.cs")
        );

        // The SDK's pages are not ours to make accessible.
        var setup = Path.Join(project, "Setup.cs");
        await File.WriteAllTextAsync(
            setup,
            (await File.ReadAllTextAsync(setup))
                .Replace("new AccessibilityAddon(), ", "", StringComparison.Ordinal)
                .Replace(
                    "App = StoryApp",
                    """App = Environment.GetEnvironmentVariable("UNGUARDED") == "1" ? StoryApp.From("Accounts") : StoryApp""",
                    StringComparison.Ordinal
                )
        );

        string[] ofAccounts =
        [
            "Accounts/Protected page > Signed In",
            "Accounts/Protected page > Signed Out",
            "Accounts/Protected page > Signed Out > opens after registering and signing in",
        ];
        (await TestRun.RunAsync(project, Runner.VSTest, [])).PassedExactly([.. Example, .. ofAccounts]);

        foreach (var isUnguarded in (bool[])[false, true])
        {
            await using var workbench = await RunningWorkbench.StartAsync(
                project,
                ("UNGUARDED", isUnguarded ? "1" : "0")
            );
            var tools = await workbench.ListToolsAsync();
            Assert.Contains($"\"destructiveHint\":{(isUnguarded ? "true" : "false")}", tools);
            Assert.AreEqual(isUnguarded, tools.Contains("without a sandbox", StringComparison.Ordinal));
        }

        // As on a machine that only runs tests.
        var published = Workspace.NewFolder("published");
        (
            await Workspace.DotnetAsync(
                project,
                ["publish", "--no-build", "-c", "Debug", "-o", published, "-p:PublishCompressionFormats=gzip"]
            )
        ).Succeeded();
        Directory.Delete(Path.Join(parent, "Accounts"), recursive: true);
        (
            await TestRun.RunAsync(published, Runner.VSTest, ["Accounts.Stories.dll", "--filter", "Name~Protected"])
        ).PassedExactly(ofAccounts);
        var copied = await TestRun.RunAsync(
            project,
            Runner.VSTest,
            [Path.Join("bin", "Debug", "net10.0", "Accounts.Stories.dll"), "--filter", "Name~Secondary"]
        );
        Assert.Contains("copy the output of dotnet publish", Assert.ContainsSingle(copied.Tests).Message);
    }

    [TestMethod]
    public async Task Scaffolding_gives_each_component_and_page_of_an_app_a_story_and_says_what_it_cannot_guess()
    {
        var parent = Workspace.NewFolder("scaffold");
        var project = Path.Join(parent, "Shop.Stories");
        (await Workspace.DotnetAsync(parent, ["new", "blazor", "--name", "Shop", "--no-restore"])).Succeeded();
        Workspace.Copy(Workspace.PathOf("Awkward"), Path.Join(parent, "Shop", "Components", "Awkward"), "*");
        await NewAsync(parent, "storygen", "--name", "Shop.Stories", "--app", "../Shop/Shop.csproj");
        var own = Path.Join(
            Directory.CreateDirectory(Path.Join(project, "Components", "Pages")).FullName,
            "HomeStories.cs"
        );
        await File.WriteAllTextAsync(own, "// Mine.");

        var written = (await Workspace.DotnetAsync(project, ["run", "--", "scaffold"])).Succeeded().Output;
        var run = await TestRun.RunAsync(project, Runner.VSTest, ["--no-restore", "--filter", "Name~Components"]);
        var left = (await Workspace.DotnetAsync(project, ["run", "--no-build", "--", "scaffold", "--list"]))
            .Succeeded()
            .Output;

        Assert.AreEqual("// Mine.", await File.ReadAllTextAsync(own));
        Assert.Contains("HomeStories.cs, which is there already.", written);
        Assert.MatchesRegex(
            @"^1 of the 13 components of the referenced projects has no story\.\s+Shop\.Components\.Pages\.Home  /\s*$",
            left
        );
        Assert.Contains(
            "InApp = true",
            await File.ReadAllTextAsync(Path.Join(project, "Components", "Awkward", "IndexStories.cs"))
        );
        Assert.HasCount(12, run.Tests);
        Assert.HasCount(2, run.Tests.Where(test => test.State != "Passed"), run.Command.ToString());
        Assert.Contains(
            "In ViewerStories.cs, fill in Args.Source (Stream).",
            run["Components/Awkward/Viewer > Default"].Message
        );

        // Its white text needs the layout's background.
        Assert.Contains(
            "Decorators for the form or layout around it",
            run["Components/Layout/NavMenu > Default"].Message
        );
    }

    private static async Task<string> NewProjectAsync(params string[] options)
    {
        var parent = Workspace.NewFolder("template");
        await NewAsync(parent, ["storygen", "--name", Name, .. options]);
        return Path.Join(parent, Name);
    }

    private static async Task NewAsync(string folder, params string[] arguments) =>
        (
            await Workspace.DotnetAsync(
                folder,
                ["new", .. arguments, "--no-update-check", "--debug:custom-hive", await Hive.Value]
            )
        ).Succeeded();
}
