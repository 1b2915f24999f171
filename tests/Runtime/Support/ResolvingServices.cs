namespace Specs;

/// <summary>A collection that can also resolve, as bUnit's can.</summary>
internal sealed class ResolvingServices
    : List<ServiceDescriptor>,
        IServiceCollection,
        IServiceProvider,
        IAsyncDisposable
{
    private ServiceProvider? _provider;

    public object? GetService(Type serviceType) => (_provider ??= this.BuildServiceProvider()).GetService(serviceType);

    public ValueTask DisposeAsync() => _provider?.DisposeAsync() ?? default;
}
