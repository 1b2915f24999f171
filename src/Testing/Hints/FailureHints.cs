using Microsoft.AspNetCore.Components.Authorization;
using StoryGen.Stories;

namespace StoryGen.Testing;

/// <summary>Names the way in which a story differs from the app, when a failure looks like its result.</summary>
internal sealed partial class FailureHints(StoryInstance instance) : IHintSource
{
    private const string NoRequest =
        "This code uses HttpContext, and an interactive story has no request. "
        + "If the app renders the page statically, add StaticRendering = true to the story or its meta.";

    private const string NoWebAssembly =
        "This code uses an API that only WebAssembly has. A story runs its .NET code in the test process, on Blazor "
        + "Server, whatever the render mode. "
        + "Use IJSRuntime's async calls, or put the API behind a service that the story replaces in Services, or test "
        + "its page with InApp = true.";

    public IEnumerable<string> HintsFor(Exception error)
    {
        if (instance is not { Story: var story, Registrations: { } services })
        {
            yield break;
        }

        var cause = error.GetBaseException();
        if (story.Mode != StoryMode.Static && LacksHttpContext(cause) && !HasOwnAccessor(services))
        {
            yield return NoRequest;
        }

        if (LacksWebAssembly(cause))
        {
            yield return NoWebAssembly;
        }

        // The last one is User's.
        if (story.User is not null && Registered<AuthenticationStateProvider>(services) is [.., var own, _])
        {
            var name = (own.ImplementationType ?? own.ImplementationInstance?.GetType()) is { } type
                ? $" ({TypeNames.Of(type)})"
                : "";
            yield return $"User has replaced the AuthenticationStateProvider{name} that Services registers. "
                + "If the component needs that one, set User at no level, and sign in through the provider, in "
                + "Services or BeforeEach.";
        }
    }

    private static bool LacksHttpContext(Exception error) =>
        error switch
        {
            NullReferenceException => ThrowSite.Uses(error, type => type == typeof(HttpContext)),
            ArgumentNullException { ParamName: var name } => name?.EndsWith(
                "context",
                StringComparison.OrdinalIgnoreCase
            ) == true
                && ThrowSite.Uses(error, type => type == typeof(HttpContext)),
            InvalidOperationException => error.Message.Contains(nameof(HttpContext), StringComparison.Ordinal),
            _ => false,
        };

    private static bool LacksWebAssembly(Exception error) =>
        error switch
        {
            // What is left of a cast with "as".
            NullReferenceException => ThrowSite.Uses(error, type => WebAssemblyName().IsMatch(type.FullName ?? "")),
            InvalidCastException or InvalidOperationException or NotSupportedException => WebAssemblyName()
                .IsMatch(error.Message),
            _ => false,
        };

    private static bool HasOwnAccessor(IServiceCollection services) =>
        Decoration.Find<IHttpContextAccessor>(services) is { } last
        && last.ImplementationType != typeof(HttpContextAccessor);

    private static ServiceDescriptor[] Registered<TService>(IServiceCollection services) =>
        [.. services.Where(service => service.ServiceType == typeof(TService) && !service.IsKeyedService)];

    [GeneratedRegex(
        @"\bIJSInProcess|\bIJSUnmarshalled|\bWebAssemblyJSRuntime\b|\bSystem\.Runtime\.InteropServices\.JavaScript\b|\bComponents\.WebAssembly\.(Hosting|Services)\."
    )]
    private static partial Regex WebAssemblyName();
}
