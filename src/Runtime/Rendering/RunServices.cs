using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Rendering;

/// <summary>A run's own container, singletons included.</summary>
internal sealed class RunServices : IAsyncDisposable
{
    private readonly ServiceProvider? _root;
    private readonly AsyncServiceScope? _scope;
    private readonly IServiceCollection? _foreign;

    /// <param name="run">Whose services.</param>
    /// <param name="foreign">Another renderer's container, which then gets the registrations and owns the instances.</param>
    public RunServices(StoryRun run, IServiceCollection? foreign)
    {
        var services = new ServiceCollection();
        foreach (var level in run.Story.Levels)
        {
            level.Services?.Invoke(services);
        }

        DefaultServices.Add(services, run);
        if ((_foreign = foreign) is not null)
        {
            foreach (var service in services)
            {
                _foreign.Add(service);
            }

            return;
        }

        _root = services.BuildServiceProvider();
        _scope = _root.CreateAsyncScope();
    }

    /// <summary>The scope that the test shares with its interactive components.</summary>
    public IServiceProvider Provider => _scope?.ServiceProvider ?? _foreign as IServiceProvider
        ?? throw new StoryException("t.Services is not available, since the collection given to PrepareAsync cannot resolve services. Pass bUnit's Services.");

    public IServiceProvider ForComponents(IServiceProvider circuitServices) => new LayeredServices(Provider, circuitServices);

    /// <summary>A statically rendered request has a scope of its own, as it has in the app.</summary>
    public AsyncServiceScope CreateRequestScope(HttpContext context)
    {
        var scope = _root!.CreateAsyncScope();
        scope.ServiceProvider.GetRequiredService<RequestScope>().Open(context);
        return scope;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await (_scope?.DisposeAsync() ?? default);
        }
        finally
        {
            await (_root?.DisposeAsync() ?? default);
        }
    }
}

/// <summary>Tells the services of a scope whether it serves a statically rendered request.</summary>
internal sealed class RequestScope
{
    public HttpContext? Http { get; private set; }

    /// <summary>The host's own scope for the request.</summary>
    public IServiceProvider? Framework { get; private set; }

    public void Open(HttpContext context) => (Http, Framework) = (context, context.RequestServices);
}
