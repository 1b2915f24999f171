using System.Security.Claims;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>What the stages on StoryGen's own host share.</summary>
internal abstract class HostedStage : IHostedPage, IDisposable
{
    private volatile StagedStory? _story;

    protected HostedStage(StoryHost host) => (Host = host).Add(this);

    public string Id { get; } = StoryHost.NewPageId();

    public required Site Site { get; init; }

    public required PageTags Tags { get; init; }

    public Uri Address => new(Host.Address, HostRoutes.StagePrefix + Id);

    public StagedStory? Story
    {
        get => _story;
        protected set => _story = value;
    }

    public required StorageSeed Storage { get; init; }

    public RunJournal? Journal => Story?.Journal;

    /// <summary>The circuit of the current document, once it has one.</summary>
    public StageCircuit? Circuit { get; protected set; }

    protected StoryHost Host { get; }

    public abstract Task ServeAsync(HttpContext context);

    public virtual Task? ServeOtherAsync(HttpContext context) => null;

    public abstract void OnCircuitOpened(StageCircuit circuit);

    public Task<IRunServices> CreateServicesAsync(StoryServices wanted) =>
        wanted.BuildAsync(services =>
            PageServices.Add(
                WithOwnServices(services),
                Host.Services,
                wanted.Navigation,
                new RunJSRuntime(wanted.Journal, () => Circuit?.JS),
                () => Circuit?.Services
            )
        );

    public Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user)
    {
        return Circuit?.InvokeAsync(Change) ?? Task.Run(Change);

        void Change() => UserState.Change(services, user);
    }

    public void CallScript(string function, object argument) =>
        _ = Circuit?.JS.InvokeVoidAsync($"storygen.{function}", argument).AsTask();

    public Task ProbeAsync() => Circuit?.ProbeAsync() ?? Task.CompletedTask;

    [JSInvokable]
    public Task<bool> OnLeaving(string url, string? state) =>
        Story?.Navigation.MayTraverseAsync(url, state) ?? Task.FromResult(false);

    [JSInvokable]
    public void OnArrived(string url, string? state, bool isLink, int shown) =>
        Story?.Navigation.OnArrived(url, state, isLink, shown);

    public void Dispose()
    {
        Story = null;
        Host.Remove(Id);
    }

    protected virtual IServiceCollection WithOwnServices(IServiceCollection services) => services;
}
