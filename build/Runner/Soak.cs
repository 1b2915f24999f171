namespace Runner;

/// <summary>
/// Looks for flaky results: the samples' stories, again and again, each time in another order, on a busy machine.
/// </summary>
internal static class Soak
{
    public static int? Rounds(string[] args) =>
        args switch
        {
            [] => 50,
            [var text] when int.TryParse(text, out var rounds) && rounds > 0 => rounds,
            _ => null,
        };

    public static async Task RunAsync(int rounds, Totals totals)
    {
        string[] projects =
        [
            .. Solution.TestProjects.Where(project =>
                project.StartsWith("samples/", StringComparison.Ordinal)
                && project.EndsWith(".Stories.csproj", StringComparison.Ordinal)
            ),
        ];
        foreach (var project in projects)
        {
            if (
                !totals.Require(
                    await Shell.DotnetAsync("build", project, "-c", "Release") && await BrowserSetup.EnsureAsync(),
                    $"preparing {project}"
                )
            )
            {
                return;
            }
        }

        // They end with the process.
        for (var core = 0; core < Environment.ProcessorCount; core++)
        {
            new Thread(Spin) { IsBackground = true }.Start();
        }

        for (var round = 1; round <= rounds; round++)
        {
            foreach (var project in projects)
            {
                await totals.TestAsync(
                    project,
                    "--",
                    "MSTest.RandomizeTestOrder=true",
                    $"MSTest.RandomTestOrderSeed={round}"
                );
            }

            Console.WriteLine($"After round {round} of {rounds}: {totals}");
        }
    }

    private static void Spin()
    {
        while (true)
        {
            Thread.SpinWait(1_000_000);
        }
    }
}
