using StoryGen.Http;

namespace StoryGen.Server;

/// <summary>
/// Waits for Blazor without sleeping. A circuit's messages arrive in order, so a ping's answer comes after every
/// event that the browser had sent. If handling those made the server send nothing more, both sides are done.
/// </summary>
internal sealed class Settler(BlazorInternals renderer, IJSRuntime js, SentMessages sent, ComponentActivity activity)
{
    private const int MaxBusyRounds = 500;

    private static readonly TimeSpan MaxBusyTime = TimeSpan.FromSeconds(5);

    /// <summary>Work that has had its time, such as the handler of a loading state, and is not waited for again.</summary>
    private readonly ConcurrentDictionary<object, bool> _excused = new();

    public async Task SettleAsync(bool waitForHandlers, MockNetwork? network, CancellationToken cancellationToken)
    {
        var patience = new Patience();
        var (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        while (true)
        {
            if (await PingAsync(cancellationToken) is not var (tasks, pulse))
            {
                if (++busyRounds > MaxBusyRounds && Stopwatch.GetElapsedTime(busySince) > MaxBusyTime)
                {
                    throw new StoryException(
                        $"The component never stops rendering or calling JavaScript: {busyRounds} rounds without a pause. Look for a StateHasChanged() in OnAfterRender that has no condition.");
                }

                continue;
            }

            var requests = network?.Unanswered ?? [];
            object[] pending = waitForHandlers ? [.. tasks.Concat<object>(pulse.Pending).Concat(requests).Where(work => !_excused.ContainsKey(work))] : [];
            if (pulse.Imports > 0)
            {
                await Task.Delay(1, cancellationToken);
            }
            else if (pending.Length == 0)
            {
                return;
            }
            else if (!await patience.WaitAsync(() => activity.IsExecuting, cancellationToken))
            {
                Array.ForEach(pending, work => _excused[work] = true);
                return;
            }

            (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>What is unfinished on each side, or null if the server sent something while it waited for the answer.</summary>
    private Task<(Task[] Tasks, Pulse Pulse)?> PingAsync(CancellationToken cancellationToken) => renderer.Dispatcher.InvokeAsync<(Task[], Pulse)?>(async () =>
    {
        var before = sent.Count;
        var pulse = await js.InvokeAsync<Pulse>("storygen.ping", cancellationToken);

        // Behind the continuations that those events have queued on the dispatcher.
        await Task.Yield();
        return sent.Count == before ? (renderer.PendingTasks(), pulse) : null;
    });

    /// <param name="Pending">The ids of event handlers, interop calls and requests that have not ended.</param>
    /// <param name="Imports">How many JS modules are still loading.</param>
    private sealed record Pulse(string[] Pending, int Imports);
}
