using System.ComponentModel;
using System.Diagnostics;

namespace Runner;

internal static class Shell
{
    public static Task<bool> DotnetAsync(params string[] args) => RunAsync("dotnet", args);

    public static Task<bool> RunAsync(string program, params string[] args) =>
        RunAsync(new ProcessStartInfo(program, args), priority: null);

    public static async Task<bool> RunAsync(ProcessStartInfo start, ProcessPriorityClass? priority)
    {
        Console.WriteLine($"> {start.FileName} {string.Join(' ', start.ArgumentList)}");
        var clock = Stopwatch.StartNew();
        try
        {
            using var process = Process.Start(start)!;
            if (priority is { } wanted)
            {
                process.PriorityClass = wanted;
            }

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
