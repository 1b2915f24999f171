using System.Reflection;
using System.Runtime.CompilerServices;
using StoryGen.Workbench.Hosting;

/// <summary>Called by .NET before the story project's <c>Main</c>, which belongs to the test runner.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        if (Environment.GetCommandLineArgs() is [_, "workbench" or "scaffold", ..] line)
        {
            Serve(line[1..]);
        }
    }

    // Apart, so that a test run loads none of the workbench's types.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Serve(string[] arguments) =>
        Environment.Exit(Commands.RunAsync(Assembly.GetEntryAssembly()!, arguments).GetAwaiter().GetResult());
}
