using System.Security.Claims;
using Microsoft.Playwright;

namespace Specs;

internal static class Shorthand
{
    public static readonly TimeSpan Briefly = TimeSpan.FromMilliseconds(100);

    extension(StoryContext t)
    {
        public ILocator Output => t.Canvas.Locator("output");

        public List<string> Trail =>
            (List<string>)(
                t.Loaded.TryGetValue("trail", out var trail) ? trail! : t.Loaded["trail"] = new List<string>()
            );

        public Task ClickAsync(string name = "Go") => t.Canvas.GetByText(name, new() { Exact = true }).ClickAsync();

        public Task ShowsAsync(string text) => t.Expect(t.Output).ToHaveTextAsync(text);

        public Task Mark(string name)
        {
            t.Trail.Add(name);
            return Task.CompletedTask;
        }
    }

    /// <summary>
    /// What the failure of a must-fail story, or the output of a must-say story, has to say. A leading "!" is for what
    /// it must not.
    /// </summary>
    public static Dictionary<string, object?> Says(params string[] texts) => new() { ["says"] = texts };

    public static Spy Do(Func<Probe, Task> work) => Fn(work);

    public static Spy Show(Func<Probe, Task<string>> read) => Fn(async (Probe probe) => probe.Text = await read(probe));

    public static Spy Boom(string message) => Fn(() => Explode(message));

    public static Task Explode(string message) => throw new InvalidOperationException(message);

    /// <summary>Long after a brief wait has given up.</summary>
    public static async Task ExplodeLateAsync(Probe? _ = null)
    {
        await Task.Delay(700);
        await Explode("It broke late.");
    }

    public static Task Forever() => new TaskCompletionSource().Task;

    public static T Get<T>(this Probe probe)
        where T : notnull => probe.Services.GetRequiredService<T>();

    public static RenderFragment Html(string markup) => builder => builder.AddMarkupContent(0, markup);

    public static ClaimsPrincipal Person(string name, params string[] roles) =>
        new(
            new ClaimsIdentity(
                [new(ClaimTypes.Name, name), .. roles.Select(role => new Claim(ClaimTypes.Role, role))],
                "test"
            )
        );
}
