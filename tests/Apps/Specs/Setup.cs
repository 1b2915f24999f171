using System.Security.Claims;
using Microsoft.Playwright;

namespace Specs;

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new()
        {
            App = StoryApp.From<App>(),
            ScriptsAfterBlazor = ["listed-after.js"],
            Modules = ["listed-module.js"],
            Addons = [new VisualAddon()],
            Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.None } },
        };

    extension(StoryContext t)
    {
        public ILocator Output => t.Canvas.Locator("output");

        public Task ClickAsync(string name) => t.Canvas.GetByText(name, new() { Exact = true }).ClickAsync();

        public Task ShowsAsync(string text) => t.Expect(t.Output).ToHaveTextAsync(text);
    }

    /// <summary>What a failure or the output has to say. A leading "!" is for what it must not.</summary>
    public static Dictionary<string, object?> Says(params string[] texts) => new() { ["says"] = texts };

    public static ClaimsPrincipal Person(string name) => new(new ClaimsIdentity([new(ClaimTypes.Name, name)], "test"));

    public static Action<IServiceCollection> StockIs(Spy read) =>
        services => services.AddSingleton<IStock>(new FakeStock(read));

    public static Spy StockOf(StoryContext t) => ((FakeStock)t.Services.GetRequiredService<IStock>()).Read;

    public static Spy BreaksLate() =>
        Fn(async () =>
        {
            await Task.Delay(700);
            throw new InvalidOperationException("It broke late.");
        });

    private sealed record FakeStock(Spy Read) : IStock
    {
        public Task<string> ReadAsync() => Read.InvokeAsync<string>();
    }
}
