using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.JSInterop;
using StoryGen.Reporting;

namespace StoryGen.Hosting;

/// <summary>
/// Waits for Blazor without sleeping. A circuit's messages arrive in order, so when a ping finds that nothing else has
/// crossed the connection since the last one, each side has dealt with all that the other sent.
/// </summary>
internal sealed class Settler(StageCircuit circuit)
{
    private const int MaxBusyRounds = 500;

    private static readonly TimeSpan MaxBusyTime = TimeSpan.FromSeconds(5);

    /// <summary>Work that has had its time, such as the handler of a loading state, and is not waited for again.</summary>
    private readonly ConcurrentDictionary<object, bool> _excused = new();
    private long _traffic = -1;

    public async Task SettleAsync(bool waitForHandlers, CancellationToken cancellationToken)
    {
        var patience = new Patience();
        var (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        while (true)
        {
            var known = Volatile.Read(ref _traffic);
            var (tasks, pulse) = await PingAsync(cancellationToken);
            Volatile.Write(ref _traffic, pulse.Traffic);
            if (pulse.Traffic != known)
            {
                if (++busyRounds > MaxBusyRounds && Stopwatch.GetElapsedTime(busySince) > MaxBusyTime)
                {
                    throw new StoryException(
                        $"The component never stops rendering or calling JavaScript: {busyRounds} rounds without a pause. Look for a StateHasChanged() in OnAfterRender that has no condition.");
                }

                continue;
            }

            object[] pending = waitForHandlers ? [.. tasks.Concat<object>(pulse.Pending).Where(work => !_excused.ContainsKey(work))] : [];
            if (pulse.Imports > 0)
            {
                await Task.Delay(1, cancellationToken);
            }
            else if (pending.Length == 0)
            {
                return;
            }
            else if (!await patience.WaitAsync(() => circuit.Activity.IsExecuting, cancellationToken))
            {
                Array.ForEach(pending, work => _excused[work] = true);
                return;
            }

            (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        }
    }

    // Tasks are listed before the ping: one that ends later sends its render after it.
    private Task<(Task[] Tasks, Pulse Pulse)> PingAsync(CancellationToken cancellationToken) => circuit.Renderer.Dispatcher.InvokeAsync(async () =>
        (circuit.Renderer.PendingTasks(), await circuit.JS.InvokeAsync<Pulse>("storygen.ping", cancellationToken)));

    /// <param name="Traffic">How many messages have crossed the connection, StoryGen's own aside.</param>
    /// <param name="Pending">The ids of event handlers, interop calls and requests that have not ended.</param>
    /// <param name="Imports">How many JS modules are still loading.</param>
    private sealed record Pulse(long Traffic, string[] Pending, int Imports);
}
