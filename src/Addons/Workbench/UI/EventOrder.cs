using Microsoft.AspNetCore.Components.Server.Circuits;

namespace StoryGen.Workbench.UI;

/// <summary>
/// Makes all that the browser sends take its turn. Blazor queues an event but takes a render's confirmation at once,
/// which can then remove the earlier event's handler.
/// </summary>
internal sealed class EventOrder : CircuitHandler
{
    private volatile Func<Func<Task>, Task> _dispatch = work => work();

    /// <summary>
    /// Only a component can reach the circuit's dispatcher, so the root hands it over before it renders.
    /// </summary>
    public void Use(Func<Func<Task>, Task> dispatch) => _dispatch = dispatch;

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next
    ) => context => _dispatch(() => next(context));
}
