namespace StoryGen.Stories;

/// <summary>A run's own container, singletons included.</summary>
internal interface IRunServices : IAsyncDisposable
{
    /// <summary>The scope that the test shares with its interactive components.</summary>
    IServiceProvider Provider { get; }
}

/// <param name="container">Its root.</param>
/// <param name="owner">Disposes the container, and whatever came with it.</param>
internal sealed class RunServices(IServiceProvider container, IAsyncDisposable owner) : IRunServices
{
    private readonly AsyncServiceScope _scope = container.CreateAsyncScope();

    public IServiceProvider Provider => _scope.ServiceProvider;

    public async ValueTask DisposeAsync()
    {
        await using (owner)
        {
            await _scope.DisposeAsync();
        }
    }
}
