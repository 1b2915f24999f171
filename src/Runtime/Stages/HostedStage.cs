using System.Security.Claims;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>What the stages on StoryGen's own host share.</summary>
internal abstract class HostedStage : IHostedPage, IDisposable
{
    private volatile Scene? _scene;

    protected HostedStage(StoryHost host) => (Host = host).Add(this);

    public string Id { get; } = StoryHost.NewPageId();

    public Site Site => Host.Site;

    public Uri Address => new(Host.Address, HostRoutes.StagePrefix + Id);

    public Scene? Scene
    {
        get => _scene;
        protected set => _scene = value;
    }

    public required StorageSeed Storage { get; init; }

    public RunJournal? Journal => Scene?.Journal;

    /// <summary>The circuit of the current document, once it has one.</summary>
    public StageCircuit? Circuit { get; protected set; }

    protected StoryHost Host { get; }

    public abstract Task ServeAsync(HttpContext context);

    public virtual Task? ServeOtherAsync(HttpContext context) => null;

    public abstract void OnCircuitOpened(StageCircuit circuit);

    public async Task<IRunServices> CreateServicesAsync(StoryServices wanted) =>
        new PageServices(WithOwnServices(await wanted.CollectAsync()), Host.Services, wanted.Navigation, new RunJSRuntime(wanted.Journal, () => Circuit?.JS), () => Circuit?.Services);

    public Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user)
    {
        return Circuit?.InvokeAsync(Change) ?? Task.Run(Change);

        void Change() => UserState.Change(services, user);
    }

    public void Tell(string function, object argument) => _ = Circuit?.JS.InvokeVoidAsync($"storygen.{function}", argument).AsTask();

    public Task ProbeAsync() => Circuit?.ProbeAsync() ?? Task.CompletedTask;

    [JSInvokable]
    public Task<bool> OnLeaving(string url, string? state) => Scene?.Navigation.MayTraverseAsync(url, state) ?? Task.FromResult(false);

    [JSInvokable]
    public void OnArrived(string url, string? state, bool isLink, int shown) => Scene?.Navigation.OnArrived(url, state, isLink, shown);

    public void Dispose()
    {
        Scene = null;
        Host.Remove(Id);
    }

    protected virtual IServiceCollection WithOwnServices(IServiceCollection services) => services;

    protected Task SettleAsync(StageCircuit circuit, Patience patience) =>
        circuit.Settler.SettleAsync(patience, Scene?.Watch is { } watch ? () => watch.OnCaught(circuit.Renderer.CaughtOutside(watch.Component)) : null, CancellationToken.None);
}
