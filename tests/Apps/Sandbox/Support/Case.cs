using System.Security.Claims;
using RichardSzalay.MockHttp;

namespace Specs;

/// <summary>The annotations of one run.</summary>
/// <param name="Values">Its settings, as <c>Key=value|Key=value</c>.</param>
/// <param name="InApp">Whether the app serves the page.</param>
internal sealed record Case(string Values = "", bool InApp = false)
{
    public ClaimsPrincipal? User { get; init; }

    public Action<IServiceCollection>? Services { get; init; }

    public Action<MockHttpMessageHandler>? Http { get; init; }

    /// <summary>Runs when the errand is done.</summary>
    public Func<StoryContext, Task>? Then { get; init; }

    public Dictionary<string, string?> Settings =>
        Values
            .Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2))
            .ToDictionary(pair => pair[0], string? (pair) => pair[1]);
}
