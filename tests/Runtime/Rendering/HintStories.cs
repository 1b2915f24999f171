using System.Runtime.InteropServices.JavaScript;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.JSInterop;

namespace Specs;

[Stories("Hints")]
public partial class HintStories
{
    private const string Static = "StaticRendering = true";
    private const string WebAssembly = "only WebAssembly has";

    private static Meta<Probe> Meta => new() { Tags = ["!test", "must-fail"] };

    public static Story<Probe> ReplacedProvider =>
        Meta.Story(
                new()
                {
                    Services = s => s.AddScoped<AuthenticationStateProvider, TokenProvider>(),
                    User = Person("Ada"),
                    Args =
                    {
                        OnInit = Do(probe => Task.FromResult((TokenProvider)probe.Get<AuthenticationStateProvider>())),
                    },
                    Parameters = Says(
                        "User has replaced the AuthenticationStateProvider (",
                        "TokenProvider)",
                        "set User at no level"
                    ),
                }
            )
            .Test("is named after a failed assertion too", new() { Args = { OnInit = Fn() } }, t =>
                t.WaitForAsync(() => false, Briefly)
            );

    public static Story<Probe> OnlyUser =>
        Meta.Story(
            new()
            {
                User = Person("Ada"),
                Args = { OnInit = Boom("broke") },
                Parameters = Says("broke", "!AuthenticationStateProvider"),
            }
        );

    public static Story<Probe> OnlyProvider =>
        Meta.Story(
            new()
            {
                Services = s => s.AddScoped<AuthenticationStateProvider, TokenProvider>(),
                Args = { OnInit = Boom("broke") },
                Parameters = Says("broke", "!AuthenticationStateProvider"),
            }
        );

    public static Story<Probe> Accessor =>
        Meta.Story(
            new()
            {
                Args =
                {
                    OnInit = Show(async probe =>
                        await Task.FromResult(probe.Get<IHttpContextAccessor>().HttpContext!.TraceIdentifier)
                    ),
                },
                Parameters = Says("NullReferenceException", Static),
            }
        );

    public static Story<Probe> AccessorInAService =>
        Meta.Story(
            new()
            {
                Services = s => s.AddScoped<Tenant>(),
                Args = { OnInit = Resolve<Tenant>() },
                Parameters = Says(Static, "!FakeHttpContextAccessor"),
            }
        );

    public static Story<Probe> OtherNull =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Show(probe => Task.FromResult(probe.Text!.Trim())) },
                Parameters = Says("NullReferenceException", "!" + Static, "!" + WebAssembly),
            }
        );

    public static Story<Probe> InProcessCast =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Do(probe => Task.FromResult((IJSInProcessRuntime)probe.Get<IJSRuntime>())) },
                Parameters = Says(WebAssembly),
            }
        );

    public static Story<Probe> InProcessAs =>
        InProcessCast.Extend(
            new()
            {
                Args =
                {
                    OnInit = Show(probe =>
                        Task.FromResult((probe.Get<IJSRuntime>() as IJSInProcessRuntime)!.Invoke<string>("String"))
                    ),
                },
            }
        );

    public static Story<Probe> InProcessModule =>
        InProcessCast.Extend(
            new()
            {
                Args =
                {
                    OnInit = Do(probe =>
                        probe.Get<IJSRuntime>().InvokeAsync<IJSInProcessObjectReference>("Object").AsTask()
                    ),
                },
            }
        );

    public static Story<Probe> InProcessService =>
        Meta.Story(
            new() { Args = { OnInit = Resolve<IJSInProcessRuntime>() }, Parameters = Says(WebAssembly, "!Fake") }
        );

#pragma warning disable CA1416 // Calling it outside the browser is the fault.
    public static Story<Probe> Import =>
        InProcessCast.Extend(new() { Args = { OnInit = Do(_ => JSHost.ImportAsync("module", "module.js")) } });
#pragma warning restore CA1416

    public static Story<Probe> NeedsScoped =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Resolve<Links>() },
                Parameters = Says("s => s.AddScoped<Links>()", "!AddSingleton"),
            }
        );

    public static Story<Probe> NeedsNothing =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Resolve<TokenProvider>() },
                Parameters = Says("s => s.AddSingleton<TokenProvider>()"),
            }
        );

    public static Story<Probe> Database =>
        Meta.Story(new() { Args = { OnInit = Resolve<ShopDb>() }, Parameters = Says("s => s.AddDbContext<ShopDb>(") });

    public static Story<Probe> Abstract =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Resolve<TimeProvider>() },
                Parameters = Says("s.AddSingleton<TimeProvider>(new FakeTimeProvider())"),
            }
        );

    private static Spy Resolve<T>()
        where T : notnull => Do(probe => Task.FromResult(probe.Get<T>()));

    private sealed record Tenant(IHttpContextAccessor Accessor);

    private sealed record DbContextOptions;

    private sealed record ShopDb(DbContextOptions Options);

    private sealed record Links(NavigationManager Navigation);

    private sealed class TokenProvider : AuthenticationStateProvider
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(new()));
    }
}

[Stories("Hints/Request")]
public partial class RequestHintStories
{
    private static Meta<NotePage> Meta =>
        new()
        {
            Tags = ["!test", "must-fail"],
            Route = "/notes",
            Services = s => s.AddSingleton(new List<string>()),
        };

    public static Story<NotePage> Interactive =>
        Meta.Story(new() { Parameters = Says("NullReferenceException", "StaticRendering = true") });
}
