namespace Shop;

public interface IStock
{
    Task<string> ReadAsync();
}

public sealed record Currency(string Code);

public sealed record Greeting(string Name);

public sealed class Basket
{
    public int Count { get; set; }
}

internal sealed class Stock : IStock
{
    public Task<string> ReadAsync() => Task.FromResult("real");
}

internal sealed class Restocking(Basket basket) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) => Task.FromResult(basket.Count = 100);

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
