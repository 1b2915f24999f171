using System.Security.Claims;
using Microsoft.AspNetCore.Components.Endpoints;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Apps;

/// <summary>Shows one run in the user's own app, which is started for it.</summary>
internal sealed class AppStage(
    StoryHost host,
    AppStarter starter,
    AppListener listener,
    VirtualPasskeys passkeys,
    Site site,
    IStageBrowser browser
) : IBrowserStage, IHostedPage, IHintSource
{
    private const string NoRenderMode =
        "No part of this page is interactive: it has no render mode, so its event handlers never run. "
        + "If they should, add @rendermode to the page or the component.";

    private readonly SiteGuard _guard = new();
    private RunningApp? _app;
    private string _basePath = "/";
    private WebAssemblyParts? _webAssembly;
    private volatile AppRequests? _requests;
    private volatile StageCircuit? _circuit;
    private volatile DocumentState? _lastState;
    private string? _address;
    private bool _isLoading;

    public string Id { get; } = StoryHost.NewPageId();

    public Site Site => site;

    public Uri Address => new(site.Origin, HostRoutes.StagePrefix + Id);

    public StagedStory? Story { get; private set; }

    public required StorageSeed Storage { get; init; }

    public StageCircuit? Circuit => _circuit;

    public RunJournal? Journal => Story?.Journal;

    public bool IsReusable => false;

    public bool SettlesActions => true;

    /// <summary>Never completes: the app's pages and circuits come and go.</summary>
    public Task Lost { get; } = new TaskCompletionSource().Task;

    public Task LoadAsync(CancellationToken cancellationToken)
    {
        listener.Requested += OnRequested;
        browser.WatchScripts((message, stack) => Story?.OnScriptError(message, stack), OnLogged);
        browser.WatchAddress(OnArrived);
        return Task.CompletedTask;
    }

    public async Task<IRunServices> CreateServicesAsync(StoryServices wanted)
    {
        BlazorScripts.RequireFit(starter.Project.Server);
        InAppRules.Check(wanted.Story, starter.Project);
        (var services, _app, _basePath) = await starter.StartAsync(wanted, app =>
        {
            TestHosting.Add(app, pageOf: _ => this);
            Decoration.Add<IRazorComponentEndpointInvoker>(app, invoker => new AppRequests.Invoker(invoker));
        });
        _webAssembly = new(starter.Project, wanted.Story, wanted.Journal.Errors);
        return services;
    }

    public Task BeginAsync(StagedStory staged)
    {
        (Story, _requests) = (staged, _app is null || _webAssembly is null ? null : new(staged, _app, _webAssembly));
        staged.Findings.BasePath = _basePath;
        staged.Journal.Errors.Hints.Add(this);
        return passkeys.ResetAsync(browser);
    }

    public IEnumerable<string> HintsFor(Exception error) =>
        _lastState is { IsInteractive: false } && error is not StoryException ? [NoRenderMode] : [];

    public Task ServeAsync(HttpContext context)
    {
        if (context.Request.Path == Address.AbsolutePath && Story is { } staged)
        {
            context.Response.Redirect(StartOf(staged));
            return Task.CompletedTask;
        }

        return context.Request.Path == ScriptInjection.Path
                ? ScriptInjection.ServeScriptAsync(context.Response, Storage.Take())
            : context.Request.Path == HostRoutes.LeftPath
                ? WriteAsync(context.Response, StatusCodes.Status200OK, "The app went to another site.")
            : _requests?.ServeAsync(context)
                ?? WriteAsync(context.Response, StatusCodes.Status503ServiceUnavailable, "The app is not running.");
    }

    public void OnCircuitOpened(StageCircuit circuit) => _circuit = circuit;

    public Task MountAsync()
    {
        (_address, _isLoading) = (Story is { } staged ? StartOf(staged) : null, true);
        return browser.OpenAsync(Address);
    }

    public Task RefreshAsync() => _address is null ? Task.CompletedTask : MountAsync();

    public async Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user)
    {
        _webAssembly?.RefuseNewUser();
        UserState.Change(services, user);
        if (_circuit is { Closed.IsCompleted: false } circuit)
        {
            // A circuit closes on its dispatcher, and its scope ends after that.
            await circuit.InvokeAsync(() =>
            {
                if (!circuit.Closed.IsCompleted)
                {
                    UserState.Change(circuit.Services, user);
                }
            });
        }
    }

    public async Task SettleAsync(PageWait wait)
    {
        if (_requests is { } requests)
        {
            var document = new AppDocument(this, requests.Pages, browser);
            await wait.UntilSettledAsync(document.Sources);
            _lastState = document.State;
            _isLoading &= wait.Result.Unfinished.Count > 0;
        }
    }

    public void CallScript(string function, object argument)
    {
        // The app's own script moves the page.
    }

    public Task ProbeAsync() => _circuit?.ProbeAsync() ?? Task.CompletedTask;

    public async Task UnmountAsync(PageWait wait)
    {
        // Components are disposed with their circuit, which has to happen while the app still runs.
        _address = null;
        await browser.LeaveAsync(new(site.Origin, HostRoutes.LeftPath));
        await (_circuit?.Closed ?? Task.CompletedTask);
    }

    /// <summary>
    /// The next run has another app at this address, so the browser has only to forget what it stored for it.
    /// </summary>
    public async Task<PageState> ResetAsync()
    {
        _requests = null;
        return new() { ServesOneRun = true, KeepsStorage = !await browser.ForgetStorageAsync(site.Origin) };
    }

    public void Dispose()
    {
        (Story, _requests, _app, _webAssembly, _circuit) = (null, null, null, null, null);
        listener.Requested -= OnRequested;
    }

    private static Task WriteAsync(HttpResponse response, int status, string text)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain");
        return response.WriteAsync(text);
    }

    /// <summary>A route is within the app, so its base path comes first.</summary>
    private string StartOf(StagedStory staged) =>
        staged.Navigation.InitialUri is var route && route.AbsolutePath.StartsWith(_basePath, StringComparison.Ordinal)
            ? route.AbsoluteUri
            : new Uri(route, _basePath + route.PathAndQuery[1..] + route.Fragment).AbsoluteUri;

    private Task OnRequested(HttpContext context)
    {
        // For a tool, which sees each request first.
        context.Features.Set<IHostedPage>(this);
        return _guard.ServeAsync(context, isStage: context.Request.Path == Address.AbsolutePath, _ =>
            host.Middleware?.Invoke(context, ServeAsync) ?? ServeAsync(context)
        );
    }

    private void OnArrived(string url)
    {
        if (
            Story is not { } staged
            || _address is null
            || url == _address
            || !site.Holds(url)
            || Site.IsReserved(new Uri(url).AbsolutePath)
        )
        {
            return;
        }

        _address = url;
        if (_isLoading && staged.Journal.Log.Steps.Last(step => step.Kind == StepKind.Action) is null)
        {
            staged.Findings.OnNavigatedWhileLoading(url, hidesComponent: true);
        }

        staged.Navigation.Record(url);
    }

    // WebAssembly's renderer logs what it does not handle, and goes on.
    private void OnLogged(string text)
    {
        if (
            text.StartsWith("crit:", StringComparison.Ordinal)
            || text.Contains("ManagedError", StringComparison.Ordinal)
        )
        {
            Journal?.Errors.Abort(new StoryException($"An exception in WebAssembly: {ValueText.Shorten(text, 3000)}"));
        }
        else
        {
            Journal?.Findings.AddConsoleError(text);
        }
    }
}
