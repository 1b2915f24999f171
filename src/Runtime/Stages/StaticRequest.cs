using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Endpoints;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>One request for a statically rendered story, handled by Blazor's own page endpoint.</summary>
internal sealed class StaticRequest(Scene scene, HttpContext context, bool isFirst)
{
    private static readonly Endpoint Page = new(
        requestDelegate: null,
        new(new RootComponentMetadata(typeof(StageDocument)), new ComponentTypeMetadata(typeof(StageDocument)), new RequireAntiforgeryTokenAttribute()),
        "Story");

    private readonly TaskCompletionSource _streaming = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly RunUser _user = scene.Services.GetRequiredService<RunUser>();
    private readonly RunStubs? _stubs = scene.Services.GetService<RunStubs>();
    private volatile bool _hasIslands;
    private bool _isNotFound;

    /// <summary>Completes when a page has begun to go out, which a redirect never does.</summary>
    public Task Streaming => _streaming.Task;

    /// <summary>The story. The request's NavigationManager can be listened to only once rendering has begun.</summary>
    public RenderFragment Canvas => builder =>
    {
        context.RequestServices.GetRequiredService<NavigationManager>().OnNotFound += (_, _) => _isNotFound = true;
        builder.AddContent(0, scene.CreateMount());
    };

    /// <param name="activity">Follows the components' code.</param>
    /// <param name="responses">Lists the rendering until it ends.</param>
    /// <param name="onNewDocument">Told whether the document has interactive components, and again if they are streamed in later.</param>
    public async Task RenderAsync(ComponentActivity activity, WorkList responses, Action<bool> onNewDocument)
    {
        scene.Journal.Enter();
        activity.Enter();
        var framework = context.RequestServices;
        try
        {
            // A request has a scope of its own, as it has in the app.
            await using var scope = scene.Services.CreateAsyncScope();
            scope.ServiceProvider.GetRequiredService<RequestScope>().Open(context);
            context.RequestServices = new LayeredServices(scope.ServiceProvider, framework);
            await PrepareAsync();
            context.Response.OnStarting(() =>
            {
                OnResponseStarting(onNewDocument);
                return Task.CompletedTask;
            });

            void OnIsland()
            {
                if (!_hasIslands && Streaming.IsCompleted)
                {
                    onNewDocument(true);
                }

                _hasIslands = true;
            }

            var renderer = BlazorInternals.OfRequest(framework);
            renderer.RenderAllOnServer(OnIsland);
            renderer.UseServices(context.RequestServices);

            // Started on the dispatcher, since a hold cannot be traced through a call onto it.
            await renderer.Dispatcher.InvokeAsync(() => responses.Add(RenderPageAsync(framework, renderer), "the streamed page"));
            await context.Response.StartAsync();
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            scene.Journal.Errors.Abort(error);
        }
        finally
        {
            context.RequestServices = framework;
        }
    }

    private async Task PrepareAsync()
    {
        context.SetEndpoint(Page);
        context.Response.Headers.CacheControl = "no-store";
        foreach (var (name, value) in scene.Headers)
        {
            context.Request.Headers[name] = value;
        }

        if (_user.Current is { } user)
        {
            context.User = user;
        }
        else if (context.RequestServices.GetService<IAuthenticationSchemeProvider>() is { } schemes
            && await schemes.GetDefaultAuthenticateSchemeAsync() is { } scheme
            && await context.AuthenticateAsync(scheme.Name) is { Principal: { } signedIn })
        {
            context.User = signedIn;
        }
    }

    private async Task RenderPageAsync(IServiceProvider framework, BlazorInternals renderer)
    {
        // So that it is listed before anything is sent.
        await Task.Yield();
        _stubs?.OnPageStarting(isNewDocument: true);
        await framework.GetRequiredService<IRazorComponentEndpointInvoker>().Render(context);
        _stubs?.OnPageRendered(renderer.Dispatcher);
        scene.Watch.OnCaught(renderer.CaughtOutside(scene.Watch.Component));
        if (_isNotFound)
        {
            scene.Watch.OnNotFound(hidesComponent: isFirst);
        }
        else if (context.Response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            scene.Watch.OnErrorStatus(context.Response.StatusCode, hidesComponent: isFirst);
        }

        // A redirect that comes while the page streams has no status, and the browser may follow it after the run's last look.
        if (isFirst && Streaming.IsCompleted && scene.Journal.Thrown.Last(error => error is NavigationException) is NavigationException redirect)
        {
            scene.Watch.OnNavigatedWhileLoading(redirect.Location, hidesComponent: true);
        }
    }

    private void OnResponseStarting(Action<bool> onNewDocument)
    {
        var response = context.Response;
        if (response.StatusCode is >= 300 and < 400)
        {
            // The browser follows redirects out of Playwright's sight, so one to another site must not reach it.
            if (Uri.TryCreate(new(scene.Navigation.BaseUri), response.Headers.Location, out var target) && target.Authority != context.Request.Host.Value)
            {
                response.Headers.Location = $"{HostRoutes.LeftPath}?to={Uri.EscapeDataString(target.AbsoluteUri)}";
            }

            return;
        }

        if (response.StatusCode == StatusCodes.Status400BadRequest && HttpMethods.IsPost(context.Request.Method))
        {
            scene.Journal.Errors.Abort(new StoryException(
                "Blazor refused the form post with status 400. A form needs a name (FormName, or @formname) that the page renders again for the post, and a plain <form> needs an <AntiforgeryToken />."
                + (_user.HasChanged ? " A form's token belongs to the user that it was rendered for, so call t.MountAsync() after t.SetUserAsync." : "")));
        }

        onNewDocument(_hasIslands);
        _streaming.TrySetResult();
    }
}
