using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Features;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>One request for a statically rendered story, handled by Blazor's own page endpoint.</summary>
internal sealed class StaticRequest(StagedStory staged, HttpContext context)
{
    private static readonly Endpoint Page = new(
        requestDelegate: null,
        new(
            new RootComponentMetadata(typeof(StageDocument)),
            new ComponentTypeMetadata(typeof(StageDocument)),
            new RequireAntiforgeryTokenAttribute()
        ),
        "Story"
    );

    private readonly RunUser _user = staged.Services.GetRequiredService<RunUser>();
    private volatile bool _hasInteractiveParts;

    /// <summary>
    /// Raised when a page starts to go out, with whether it has interactive components, and again if those are streamed
    /// in later.
    /// </summary>
    public event Action<bool>? DocumentStarted;

    /// <summary>The story. The request's NavigationManager can be listened to only once rendering has begun.</summary>
    public RenderFragment Canvas =>
        builder =>
        {
            var request = Served;
            context.RequestServices.GetRequiredService<NavigationManager>().OnNotFound += (_, _) =>
                request.IsNotFound = true;
            builder.AddContent(0, staged.CreateMount());
        };

    private ServedRequest Served => context.Features.GetRequiredFeature<ServedRequest>();

    public async Task RenderAsync()
    {
        var framework = context.RequestServices;
        try
        {
            // A request has a scope of its own, as it has in the app.
            await using var scope = staged.Services.CreateAsyncScope();
            scope.ServiceProvider.GetRequiredService<RequestScope>().Open(context);
            context.RequestServices = new LayeredServices(scope.ServiceProvider, framework);
            context.SetEndpoint(Page);
            context.Response.Headers.CacheControl = "no-store";
            context.Response.OnStarting(OnResponseStarting);
            await AuthenticateAsync();

            var renderer = BlazorInternals.OfRequest(framework);
            renderer.RenderAllOnServer(OnInteractivePart);
            renderer.UseServices(context.RequestServices);
            await Served.Pages.RenderAsync(
                context,
                renderer,
                framework.GetRequiredService<IRazorComponentEndpointInvoker>()
            );
            await context.Response.StartAsync();
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            staged.Journal.Errors.Abort(error);
        }
        finally
        {
            context.RequestServices = framework;
        }
    }

    private async Task AuthenticateAsync()
    {
        if (_user.Current is { } user)
        {
            context.User = user;
        }
        else if (
            context.RequestServices.GetService<IAuthenticationSchemeProvider>() is { } schemes
            && await schemes.GetDefaultAuthenticateSchemeAsync() is { } scheme
            && await context.AuthenticateAsync(scheme.Name) is { Principal: { } signedIn }
        )
        {
            context.User = signedIn;
        }
    }

    private void OnInteractivePart()
    {
        if (!_hasInteractiveParts && context.Response.HasStarted)
        {
            DocumentStarted?.Invoke(true);
        }

        _hasInteractiveParts = true;
    }

    private Task OnResponseStarting()
    {
        var status = context.Response.StatusCode;
        if (status == StatusCodes.Status400BadRequest && HttpMethods.IsPost(context.Request.Method))
        {
            staged.Journal.Errors.Abort(
                new StoryException(
                    "Blazor refused the form post with status 400. A form needs a name (FormName, or @formname) that "
                        + "the page renders again for the post, and a plain <form> needs an <AntiforgeryToken />."
                        + (
                            _user.HasChanged
                                ? " A form's token belongs to the user that it was rendered for, so call "
                                    + "t.MountAsync() after t.SetUserAsync."
                                : ""
                        )
                )
            );
        }

        if (status is < 300 or >= 400)
        {
            DocumentStarted?.Invoke(_hasInteractiveParts);
        }

        return Task.CompletedTask;
    }
}
