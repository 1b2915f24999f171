using System.Security.Claims;
using Microsoft.AspNetCore.Components.Endpoints;
using StoryGen.Apps;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>Shows one run in the user's own app, which is started for it.</summary>
internal sealed class AppStage(StoryHost host, AppStarter starter, AppDoor door, Site site, IStageBrowser browser) : IBrowserStage, IHostedPage
{
    private const string NoRenderMode = "No part of this page is interactive: it has no render mode, so its event handlers never run. If they should, add @rendermode to the page or the component.";

    private readonly SiteGuard _guard = new();
    private AppServer? _server;
    private WebAssemblyParts? _webAssembly;
    private volatile AppTraffic? _traffic;
    private volatile StageCircuit? _circuit;
    private volatile Look? _lastLook;
    private string? _address;
    private bool _isLoading;

    public string Id { get; } = StoryHost.NewPageId();

    public Site Site => site;

    public Uri Address => new(site.Origin, HostRoutes.StagePrefix + Id);

    public Scene? Scene { get; private set; }

    public required StorageSeed Storage { get; init; }

    public RunJournal? Journal => Scene?.Journal;

    public bool IsReusable => false;

    public bool SettlesActions => true;

    /// <summary>Never completes: the app's pages and circuits come and go.</summary>
    public Task Lost { get; } = new TaskCompletionSource().Task;

    public Task LoadAsync(CancellationToken cancellationToken)
    {
        door.Requested += OnRequested;
        browser.WatchScripts((message, stack) => Scene?.OnScriptError(message, stack), OnLogged);
        browser.WatchAddress(OnArrived);
        return Task.CompletedTask;
    }

    public async Task<IRunServices> CreateServicesAsync(StoryServices wanted)
    {
        BlazorScripts.RequireFit(starter.Project.Server);
        var services = await starter.StartAsync(wanted, site.Origin, app =>
        {
            TestHosting.Add(app, pageOf: _ => this);
            Decoration.Add<IRazorComponentEndpointInvoker>(app, invoker => new AppTraffic.Invoker(invoker));
        });
        (_server, _webAssembly) = (services.App.Server, new(starter.Project, wanted.Story, wanted.Journal.Errors));
        return services;
    }

    public Task BeginAsync(Scene scene)
    {
        (Scene, _traffic) = (scene, _server is null || _webAssembly is null ? null : new(scene, _server, _webAssembly));
        scene.Journal.Errors.Hints.Find = error => _lastLook is { IsInteractive: false } && error is not StoryException ? [NoRenderMode] : [];
        return Task.CompletedTask;
    }

    public Task ServeAsync(HttpContext context)
    {
        if (context.Request.Path == Address.AbsolutePath && Scene is { } scene)
        {
            context.Response.Redirect(scene.Navigation.InitialUri.AbsoluteUri);
            return Task.CompletedTask;
        }

        return context.Request.Path == ScriptInjection.Path ? ScriptInjection.ServeScriptAsync(context.Response, Storage.Take())
            : context.Request.Path == HostRoutes.LeftPath ? WriteAsync(context.Response, StatusCodes.Status200OK, "The app went to another site.")
            : _traffic?.ServeAsync(context) ?? WriteAsync(context.Response, StatusCodes.Status503ServiceUnavailable, "The app is not running.");
    }

    public void OnCircuitOpened(StageCircuit circuit) => _circuit = circuit;

    public Task MountAsync()
    {
        (_address, _isLoading) = (Scene?.Navigation.InitialUri.AbsoluteUri, true);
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

    /// <summary>Looks until the page is live and idle, and has not moved on meanwhile.</summary>
    public async Task SettleAsync(Patience patience)
    {
        for (string? settled = null; _traffic is { } traffic;)
        {
            var pages = traffic.Pages;
            while (traffic.IsAnswering || await patience.WaitAsync(traffic.Renders.Unfinished, traffic.Activity))
            {
                await Task.Delay(1, patience.Journal.CancellationToken);
            }

            if (await LookAsync() is not { } look)
            {
                return;
            }

            if (look.IsArriving && traffic.Renders.Unfinished.Length == 0)
            {
                await Task.Delay(1, patience.Journal.CancellationToken);
            }
            else if (look.HasCircuit && look.Stamp != settled && _circuit is { } circuit)
            {
                settled = look.Stamp;
                await Task.WhenAny(circuit.Closed, circuit.Settler.SettleAsync(patience, () => Scene?.Watch.OnCaught(circuit.Renderer.CaughtOutside(Scene.Watch.Component)), CancellationToken.None)).Unwrap();
            }
            else if (pages == traffic.Pages && (look.HasCircuit || !await patience.WaitAsync(look.Pending.Select(work => new Work(work[0], work[1])), traffic.Activity)))
            {
                _isLoading &= patience.Result.Unfinished.Count > 0;
                return;
            }
        }
    }

    public void Tell(string function, object argument)
    {
        // The app's own script moves the page.
    }

    public Task ProbeAsync() => _circuit?.ProbeAsync() ?? Task.CompletedTask;

    public async Task UnmountAsync(Patience patience)
    {
        // Components are disposed with their circuit, which has to happen while the app still runs.
        _address = null;
        await browser.LeaveAsync(new(site.Origin, HostRoutes.LeftPath));
        await (_circuit?.Closed ?? Task.CompletedTask);
    }

    /// <summary>The next run has another app at this address, so the browser has only to forget what it stored for it.</summary>
    public async Task<PageVerdict> ResetAsync()
    {
        _traffic = null;
        return new(await browser.ForgetStorageAsync(site.Origin) ? PageNeed.NewDocument : PageNeed.NewContext);
    }

    public void Dispose()
    {
        (Scene, _traffic, _server, _webAssembly, _circuit) = (null, null, null, null, null);
        door.Requested -= OnRequested;
    }

    private static Task WriteAsync(HttpResponse response, int status, string text)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain");
        return response.WriteAsync(text);
    }

    private Task OnRequested(HttpContext context)
    {
        // For a tool, which sees each request first.
        context.Features.Set<IHostedPage>(this);
        return _guard.ServeAsync(context, isStage: context.Request.Path == Address.AbsolutePath, _ => host.Middleware?.Invoke(context, ServeAsync) ?? ServeAsync(context));
    }

    // A response that is no HTML document has none of our script.
    private async Task<Look?> LookAsync() =>
        await browser.WaitForTextAsync("""window.storygen ? storygen.look() : document.readyState === 'complete' && '{"stamp":"","isInteractive":true,"pending":[]}'""") is { } json
            ? _lastLook = JsonSerializer.Deserialize<Look>(json, JsonSerializerOptions.Web)
            : null;

    private void OnArrived(string url)
    {
        if (Scene is not { } scene || _address is null || url == _address || !site.Holds(url) || Site.IsReserved(new Uri(url).AbsolutePath))
        {
            return;
        }

        _address = url;
        if (_isLoading && scene.Journal.Log.Steps.Last(step => step.Kind == StepKind.Action) is null)
        {
            scene.Watch.OnNavigatedWhileLoading(url, hidesComponent: true);
        }

        scene.Navigation.Record(url);
    }

    // WebAssembly's renderer logs what it does not handle, and goes on.
    private void OnLogged(string text)
    {
        if (text.StartsWith("crit:", StringComparison.Ordinal) || text.Contains("ManagedError", StringComparison.Ordinal))
        {
            Journal?.Errors.Abort(new StoryException($"An exception in WebAssembly: {ValueText.Shorten(text, 3000)}"));
        }
        else
        {
            Journal?.Findings.AddConsoleError(text);
        }
    }

    private sealed record Look(string Stamp, bool IsArriving, bool IsInteractive, bool HasCircuit, string[][] Pending);
}
