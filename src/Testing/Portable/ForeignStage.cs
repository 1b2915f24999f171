using System.Security.Claims;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Portable;

/// <summary>
/// Another renderer, such as bUnit's, which mounts the story itself and owns the instances of its services.
/// </summary>
internal sealed class ForeignStage(IServiceCollection container) : IStageSource, IStageLease, IStage, IRunServices
{
    private IAsyncDisposable? _app;

    public IStage Stage => this;

    public Site Site => Site.Unserved;

    public StagedStory? Story { get; private set; }

    public IServiceProvider Provider =>
        container as IServiceProvider
        ?? throw new StoryException(
            "t.Services is not available, since the collection given to PrepareAsync cannot resolve services. "
                + "Pass bUnit's Services."
        );

    public Task<IStageLease> RentAsync(ResolvedStory story, CancellationToken cancellationToken) =>
        Task.FromResult<IStageLease>(this);

    public Task<PageVerdict> ReturnAsync(PageState? state) => Task.FromResult(new PageVerdict(PageNeed.Nothing));

    public async Task<IRunServices> CreateServicesAsync(StoryServices wanted)
    {
        if (wanted.Story.LocalStorage.Count + wanted.Story.SessionStorage.Count > 0)
        {
            throw new StoryException(
                "LocalStorage and SessionStorage need a browser. "
                    + "Call RunAsync in place of PrepareAsync, or set their keys to null in the overrides."
            );
        }

        (var services, _app) = await (
            wanted.Story.Mode == StoryMode.InApp
                ? throw new StoryException(
                    "A story with InApp needs a browser. Call RunAsync in place of PrepareAsync."
                )
                : wanted.CollectAsync(Decoration.Find<IComponentActivator>(container))
        );

        // bUnit has a NavigationManager of its own, which serves unless the story sets a route.
        if (wanted.Navigation.HasRoute)
        {
            services.TryAddScoped<NavigationManager>(_ => wanted.Navigation);
        }

        container.Add(services);
        return this;
    }

    public Task BeginAsync(StagedStory staged) => Task.FromResult(Story = staged);

    public Task MountAsync() => throw new StoryException("This run has no page to mount on. Render its Fragment.");

    public Task RefreshAsync() => Story?.Dispatcher?.InvokeAsync(Story.Refresh) ?? Task.CompletedTask;

    public Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user) =>
        (Story?.Dispatcher ?? Dispatcher.CreateDefault()).InvokeAsync(() => UserState.Change(services, user));

    public Task SettleAsync(PageWait wait) => Task.CompletedTask;

    public void CallScript(string function, object argument) { }

    public Task ProbeAsync() => Task.CompletedTask;

    public Task UnmountAsync(PageWait wait) => Task.CompletedTask;

    public Task<PageState> ResetAsync() => Task.FromResult(new PageState());

    public ValueTask DisposeAsync() => _app?.DisposeAsync() ?? default;
}
