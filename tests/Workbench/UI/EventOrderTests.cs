using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Logging;
using StoryGen.Workbench.Hosting;
using StoryGen.Workbench.Running;

namespace WorkbenchSpecs;

[TestClass]
public sealed class EventOrderTests : Flow
{
    [TestMethod]
    public async Task A_click_during_a_render_is_not_lost()
    {
        var stall = new Stall();
        await using var app = WorkbenchApp.Create(
            typeof(EventOrderTests).Assembly,
            new("http://127.0.0.1:0"),
            services =>
                services
                    .AddSingleton(stall)
                    .AddSingleton(typeof(HubLifetimeManager<>), typeof(StallingSender<>))
                    .Configure<HubOptions>(hub => hub.AddFilter(stall))
        );
        await app.StartAsync();
        await Page.GotoAsync($"{app.Urls.Single()}/?path=/story/none");
        await Expect(Row("Panels")).ToHaveAttributeAsync("aria-expanded", "true");

        // Any news of the batch renders the sidebar, whose rows then have new click handlers.
        var crossed = stall.AroundNextRender(() => Row("Panels").ClickAsync());
        app.Services.GetRequiredService<Batch>().Stop();
        await crossed;

        await Expect(Row("Panels")).ToHaveAttributeAsync("aria-expanded", "false");
        await app.StopAsync();
    }

    /// <summary>
    /// As on a busy machine: the rendering thread stalls while the browser sends an event, then confirms the render.
    /// </summary>
    private sealed class Stall : IHubFilter
    {
        private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

        private readonly TaskCompletionSource _confirmed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private Func<Task>? _act;
        private volatile object? _render;

        /// <summary>Completes when the server has been handed the render's confirmation.</summary>
        public Task AroundNextRender(Func<Task> act)
        {
            Volatile.Write(ref _act, act);
            return _confirmed.Task.WaitAsync(Patience);
        }

        public Task Send(object? render, Func<Task> send)
        {
            if (Interlocked.Exchange(ref _act, null) is not { } act)
            {
                return send();
            }

            _render = render;
            Task.Run(act).Wait();
            var sent = send();
            _confirmed.Task.Wait(Patience);
            return sent;
        }

        public async ValueTask<object?> InvokeMethodAsync(
            HubInvocationContext invocationContext,
            Func<HubInvocationContext, ValueTask<object?>> next
        )
        {
            var result = await next(invocationContext);
            if (
                invocationContext.HubMethodName == "OnRenderCompleted"
                && Equals(invocationContext.HubMethodArguments[0], _render)
            )
            {
                _confirmed.TrySetResult();
            }

            return result;
        }
    }

    private sealed class StallingSender<THub>(Stall stall, ILogger<DefaultHubLifetimeManager<THub>> logger)
        : DefaultHubLifetimeManager<THub>(logger)
        where THub : Hub
    {
        public override Task SendConnectionAsync(
            string connectionId,
            string methodName,
            object?[] args,
            CancellationToken cancellationToken = default
        )
        {
            Task Send() => base.SendConnectionAsync(connectionId, methodName, args, cancellationToken);
            return methodName == "JS.RenderBatch" ? stall.Send(args[0], Send) : Send();
        }
    }
}
