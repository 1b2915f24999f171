using StoryGen.Waiting;

namespace StoryGen.Server;

/// <summary>
/// Waits for Blazor without sleeping. A circuit's messages arrive in order, so a ping's answer comes after every
/// event that the browser had sent. If handling those made the server send nothing more, both sides are done.
/// </summary>
internal sealed class Settler(StageCircuit circuit, SentMessages sent)
{
    private const int MaxBusyRounds = 500;

    private static readonly TimeSpan MaxBusyTime = TimeSpan.FromSeconds(5);

    /// <param name="patience">Null waits for no unfinished work.</param>
    /// <param name="onPause">Called on the dispatcher whenever nothing is being rendered.</param>
    /// <param name="cancellationToken">Gives the wait up.</param>
    public async Task SettleAsync(Patience? patience, Action? onPause, CancellationToken cancellationToken)
    {
        var (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        while (true)
        {
            if (await PingAsync(patience?.Journal.Findings, onPause, cancellationToken) is not { } work)
            {
                if (++busyRounds > MaxBusyRounds && Stopwatch.GetElapsedTime(busySince) > MaxBusyTime)
                {
                    throw new StoryException(
                        $"The component never stops rendering or calling JavaScript: {busyRounds} rounds without a pause. Look for a StateHasChanged() in OnAfterRender that has no condition.");
                }

                continue;
            }

            if (patience is null || !await patience.WaitAsync(work, circuit.Activity))
            {
                return;
            }

            (busyRounds, busySince) = (0, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>What is unfinished on both sides, or null if the server sent something while it waited for the answer.</summary>
    private Task<Work[]?> PingAsync(RunFindings? findings, Action? onPause, CancellationToken cancellationToken) =>
        circuit.Renderer.Dispatcher.InvokeAsync<Work[]?>(async () =>
        {
            var before = sent.Count;
            var pulse = await circuit.JS.InvokeAsync<Pulse>("storygen.ping", cancellationToken);
            Array.ForEach(pulse.Missing, address => findings?.AddMissingAsset(address));
            Array.ForEach(pulse.Logged, text => findings?.AddConsoleError(text));

            // Behind the continuations that those events have queued on the dispatcher.
            await Task.Yield();
            if (sent.Count != before)
            {
                return null;
            }

            onPause?.Invoke();
            return [.. circuit.Unfinished, .. pulse.Pending.Select(work => new Work(work[0], work[1]))];
        });

    /// <param name="Pending">The ids and names of the event handlers, interop calls, requests and assets that have not ended.</param>
    /// <param name="Missing">The project's own assets that were not found.</param>
    /// <param name="Logged">What was given to <c>console.error</c>.</param>
    private sealed record Pulse(string[][] Pending, string[] Missing, string[] Logged);
}
