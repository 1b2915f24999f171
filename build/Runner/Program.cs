using System.Diagnostics;
using Runner;

var totals = new Totals();
switch (args)
{
    case ["samples"]:
        await TestAsync(
            [.. Solution.TestProjects.Where(project => project.StartsWith("samples/", StringComparison.Ordinal))],
            buildEach: true
        );
        break;
    case ["test"]:
        await CheckEverythingAsync();
        break;
    case ["test", "--quick"]:
        await QuickTests.RunAsync(totals);
        break;
    case ["soak", .. var rest] when Soak.Rounds(rest) is { } rounds:
        await Soak.RunAsync(rounds, totals);
        break;
    case ["mutate", .. var names]:
        return await Mutation.RunAsync([.. names.Except(["--changed"])], onlyAffected: names.Contains("--changed"));
    default:
        Console.Error.WriteLine(
            """
            dotnet run --project build/Runner -- COMMAND
              samples         run the samples' stories
              test            lint, pack and run every test
                --quick       only those that find most slips, in about two minutes
              soak [ROUNDS]   run the samples' stories 50 times, shuffled, with every core busy
              mutate [NAMES]  break the sample app in one way at a time, and see which its stories catch
                --changed     run only the stories that STORYGEN_CHANGED finds affected
            """
        );
        return 2;
}

totals.PrintTimes();
Console.WriteLine(totals);
return totals.Succeeded ? 0 : 1;

async Task CheckEverythingAsync()
{
    // These are hundreds of short processes, which never repay profiling.
    Environment.SetEnvironmentVariable("DOTNET_TieredPGO", "0");
    if (!totals.Require(await Shell.DotnetAsync("build", Solution.File, "-c", "Release"), "the build"))
    {
        return;
    }

    var packages = Solution.FreshFolder("packages");
    totals.Require(
        await Shell.DotnetAsync("pack", Solution.File, "-c", "Release", "--no-build", "-o", packages),
        "packing"
    );
    Environment.SetEnvironmentVariable("STORYGEN_TEST_PACKAGES", packages);
    await using var postgres = await PostgresServer.StartAsync();
    if (!PostgresServer.IsRunning)
    {
        Console.WriteLine("The PostgreSQL tests are skipped, since no server could be installed or started.");
        totals.Require(
            Environment.GetEnvironmentVariable("STORYGEN_TEST_NEEDS_POSTGRES") is not { Length: > 0 },
            "starting PostgreSQL, which CI must have"
        );
    }

    var linting = LintAsync();
    await TestAsync(Solution.TestProjects, buildEach: false);
    totals.Require(await linting, "the linter");
}

// The tests leave the cores idle while they wait for the browser.
static async Task<bool> LintAsync()
{
    var isClean =
        await Shell.DotnetAsync("tool", "restore")
        && await Shell.RunAsync(new("dotnet", ["csharpier", "check", "."]), ProcessPriorityClass.Idle);
    foreach (var project in new[] { Solution.File, "build/Runner" })
    {
        // The formatter takes no configuration, and must find the generators that were just built.
        ProcessStartInfo start = new("dotnet", ["format", project, "--verify-no-changes", "--no-restore"])
        {
            Environment = { ["Configuration"] = "Release" },
        };
        isClean &= await Shell.RunAsync(start, ProcessPriorityClass.Idle);
    }

    return isClean;
}

async Task TestAsync(IReadOnlyList<string> projects, bool buildEach)
{
    foreach (var project in projects)
    {
        if (
            !buildEach
            || totals.Require(await Shell.DotnetAsync("build", project, "-c", "Release"), $"the build of {project}")
        )
        {
            totals.Require(await BrowserSetup.EnsureAsync(), "installing a browser");
            await totals.TestAsync(project);
        }
    }
}
