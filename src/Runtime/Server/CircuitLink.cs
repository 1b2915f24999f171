using Microsoft.AspNetCore.Components.Server.Circuits;

namespace StoryGen.Server;

/// <summary>Ties a Blazor circuit to the page that opened it.</summary>
internal sealed class CircuitLink(
    Func<HttpContext, IHostedPage?> pageOf,
    IHttpContextAccessor http,
    IServiceProvider services
) : CircuitHandler
{
    /// <summary>Null until Blazor has opened the circuit, and for good if its page has been closed.</summary>
    public StageCircuit? Opened { get; private set; }

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        // The circuit of a closed page stays empty, since failing it raises script errors.
        if (http.HttpContext is { } connection && pageOf(connection) is { } page)
        {
            page.OnCircuitOpened(Opened = new(circuit, services, SentMessages.Of(connection), page));
        }

        return Task.CompletedTask;
    }

    public override Task OnConnectionDownAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        Opened?.OnLost();
        return Task.CompletedTask;
    }

    public override Task OnCircuitClosedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        Opened?.OnClosed();
        return Task.CompletedTask;
    }

    // Blazor queues an event but takes a render's confirmation at once, which can then remove the earlier event's
    // handler.
    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next
    ) => context => Opened?.InvokeAsync(() => next(context)) ?? next(context);
}
