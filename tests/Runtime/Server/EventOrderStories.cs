using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.SignalR;
using StoryGen.Running;
using StoryGen.Server;
using StoryGen.Stages;

namespace Specs;

[Stories("Event order")]
public partial class EventOrderStories
{
    private static Meta<RebindingButton> Meta => new() { Args = { OnClick = Fn() } };

    public static Story<RebindingButton> Rebinding =>
        Meta.Story()
            .Test("a click during a render is not lost", async t =>
            {
                var stage = (CircuitStage)((StageControl)t.Parts.Stage).Stage;

                // As on a busy machine: the rendering thread stalls while the browser sends a click, then confirms the
                // render.
                AroundNextRender(stage.Circuit!, send =>
                {
                    Task.Run(() => t.Canvas.GetByRole(AriaRole.Button).ClickAsync()).Wait();
                    send();
                    Task.Run(() => t.Canvas.GetByText("Render 2").WaitForAsync()).Wait();
                    Thread.Sleep(200);
                });

                await stage.RefreshAsync();

                await t.Expect(t.Args.OnClick).ToHaveBeenCalledWithAsync(1);
            });

    private static void AroundNextRender(StageCircuit circuit, Action<Action> around)
    {
        var proxy = BlazorInternals.Require<FieldInfo>(circuit.JS.GetType(), "_clientProxy").GetValue(circuit.JS)!;
        var client = BlazorInternals.Require<PropertyInfo>(proxy.GetType(), "Client");
        var real = (ISingleClientProxy)client.GetValue(proxy)!;
        client.SetValue(proxy, new RenderHook(real, send =>
            {
                client.SetValue(proxy, real);
                around(send);
            }));
    }

    private sealed class RenderHook(ISingleClientProxy real, Action<Action> around) : ISingleClientProxy
    {
        public Task<T> InvokeCoreAsync<T>(string method, object?[] args, CancellationToken cancellationToken) =>
            real.InvokeCoreAsync<T>(method, args, cancellationToken);

        public Task SendCoreAsync(string method, object?[] args, CancellationToken cancellationToken = default)
        {
            if (method != "JS.RenderBatch")
            {
                return real.SendCoreAsync(method, args, cancellationToken);
            }

            var sent = Task.CompletedTask;
            around(() => sent = real.SendCoreAsync(method, args, cancellationToken));
            return sent;
        }
    }
}

/// <summary>Has a new click handler after every render, as MudBlazor's buttons do.</summary>
public sealed class RebindingButton : ComponentBase
{
    private int _renders;

    [Parameter]
    public Action<int>? OnClick { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var render = ++_renders;
        builder.OpenElement(0, "button");
        builder.AddAttribute(1, "onclick", () => OnClick?.Invoke(render));
        builder.AddContent(2, $"Render {render}");
        builder.CloseElement();
    }
}
