using System.ComponentModel;
using System.Diagnostics;

namespace Runner;

internal static class Shell
{
    public static Task<bool> DotnetAsync(params string[] args) => RunAsync("dotnet", args);

    public static async Task<bool> RunAsync(string program, params string[] args)
    {
        Console.WriteLine($"> {program} {string.Join(' ', args)}");
        var clock = Stopwatch.StartNew();
        try
        {
            using var process = Process.Start(program, args);
            await process.WaitForExitAsync();
            Console.WriteLine($"  ({clock.Elapsed.TotalSeconds:0} s)");
            return process.ExitCode == 0;
        }
        catch (Win32Exception error)
        {
            Console.WriteLine($"  {error.Message}");
            return false;
        }
    }
}
