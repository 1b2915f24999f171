using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>
/// Looks at a circuit by pinging the browser. Messages arrive in order, so the answer comes after every event that the
/// browser had sent. If handling those made the server send nothing more, nothing is being rendered.
/// </summary>
/// <param name="circuit">What to look at.</param>
/// <param name="staged">Gets what the page has noticed. Null before the first run.</param>
internal sealed class CircuitActivity(StageCircuit circuit, StagedStory? staged) : IActivitySource
{
    public async Task<PageActivity> LookAsync()
    {
        var pinging = circuit.Renderer.Dispatcher.InvokeAsync(PingAsync);
        return await Task.WhenAny(circuit.Closed, pinging) == pinging ? await pinging : new PageActivity.None();
    }

    private async Task<PageActivity> PingAsync()
    {
        var before = circuit.Sent.Count;
        var answer = await circuit.JS.InvokeAsync<PingAnswer>("storygen.ping");
        Array.ForEach(answer.Missing, address => staged?.Journal.Findings.AddMissingAsset(address));
        Array.ForEach(answer.Logged, text => staged?.Journal.Findings.AddConsoleError(text));

        // Behind the continuations that those events have queued on the dispatcher.
        await Task.Yield();
        if (circuit.Sent.Count != before)
        {
            return new PageActivity.Rendering();
        }

        staged?.Findings.OnCaught(circuit.Renderer.CaughtOutside(staged.Findings.Component));
        return new PageActivity.Quiet(
            [.. circuit.Unfinished, .. answer.Pending.Select(PendingWork.InBrowser)],
            circuit.Activity
        );
    }

    /// <param name="Pending">
    /// The ids and names of the event handlers, interop calls, requests and assets that have not ended.
    /// </param>
    /// <param name="Missing">The project's own assets that were not found.</param>
    /// <param name="Logged">What was given to <c>console.error</c>.</param>
    private sealed record PingAnswer(string[][] Pending, string[] Missing, string[] Logged);
}
