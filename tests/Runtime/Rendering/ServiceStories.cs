using System.Globalization;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.ProtectedBrowserStorage;
using Microsoft.JSInterop;

namespace Specs;

internal sealed class FakeGreeter(Spy greet) : IGreeter
{
    public Task<string> GreetAsync(string name) => greet.InvokeAsync<string>(name);
}

[Stories("Services/Injection")]
public partial class InjectionStories
{
    private static readonly Spy Greet = Fn((string name) => $"Hello {name}");

    private static Meta<PropertyGreeting> Meta => new();

    public static Story<PropertyGreeting> Provided =>
        Meta.Story(new() { Services = services => services.AddSingleton<IGreeter>(new FakeGreeter(Greet)) })
            .Test("reaches the component and the spy inside", async t =>
            {
                await t.Expect(t.Canvas).ToHaveTextAsync("Hello Ada");
                await t.Expect(Greet).ToHaveBeenCalledOnceAsync();
            })
            .Test(
                "a later level wins",
                new()
                {
                    Services = services => services.AddScoped<IGreeter>(_ => new FakeGreeter(Fn().Returns("Later"))),
                },
                t => t.Expect(t.Canvas).ToHaveTextAsync("Later")
            )
            .Test("reaches a constructor", new() { Render = _ => ByConstructor }, t =>
                t.Expect(t.Canvas).ToHaveTextAsync("Hello Ada")
            );

    public static Story<PropertyGreeting> Missing =>
        Meta.Story(
                new()
                {
                    Tags = ["!test", "must-fail"],
                    Parameters = Says("Services = s => s.AddSingleton<IGreeter>(new FakeGreeter())"),
                }
            )
            .Test("in a constructor", new() { Render = _ => ByConstructor }, _ => Task.CompletedTask)
            .Test(
                "that is generic",
                new() { AutoMount = false, Parameters = Says("s.AddSingleton<Dictionary<String, Counter>>()") },
                t => Task.FromResult(t.Services.GetRequiredService<Dictionary<string, Counter>>())
            );

    private static RenderFragment ByConstructor =>
        builder =>
        {
            builder.OpenComponent<ConstructorGreeting>(0);
            builder.CloseComponent();
        };
}

[Stories("Services/Framework")]
public partial class FrameworkServiceStories
{
    private static Meta<Probe> Meta => new();

    public static Story<Probe> Singleton =>
        Meta.Story(
                new()
                {
                    Services = services => services.AddSingleton<List<int>>(_ => []),
                    Args = { OnInit = Fn((Probe probe) => probe.Get<List<int>>().Add(1)) },
                }
            )
            .TestEach("is new for each run, and shared with the test", [1, 2, 3], (t, _) =>
                t.WaitForAsync(() => Assert.HasCount(1, t.Services.GetRequiredService<List<int>>()), Briefly)
            );

    public static Story<Probe> Keyed =>
        Meta.Story(
            new()
            {
                Services = services => services.AddKeyedSingleton("key", "keyed"),
                Args =
                {
                    OnInit = Show(probe => Task.FromResult(probe.Services.GetRequiredKeyedService<string>("key"))),
                },
                Play = t => t.ShowsAsync("keyed"),
            }
        );

    public static Story<Probe> ServiceThatUsesTheBrowser =>
        Meta.Story(
            new()
            {
                Route = "/here",
                Services = services => services.AddSingleton<Locator>(),
                Args = { OnInit = Show(probe => probe.Get<Locator>().DescribeAsync()) },
                Play = t => t.ShowsAsync("here Story kept nobody"),
            }
        );

    public static Story<Probe> InGerman =>
        Meta.Story(
            new()
            {
                Culture = "de-DE",
                Args =
                {
                    OnClick = Show(async probe =>
                        $"{1234.5:N1} {CultureInfo.CurrentUICulture} "
                        + $"{await probe.Get<IJSRuntime>().InvokeAsync<string>("eval", "(1234.5).toLocaleString()")}"
                    ),
                },
                Play = async t =>
                {
                    await t.ClickAsync();
                    await t.ShowsAsync("1.234,5 de-DE 1.234,5");
                },
            }
        );

    private sealed class Locator(
        NavigationManager navigation,
        IJSRuntime js,
        ProtectedLocalStorage storage,
        AuthenticationStateProvider auth
    )
    {
        public async Task<string> DescribeAsync()
        {
            await storage.SetAsync("key", "kept");
            var user = (await auth.GetAuthenticationStateAsync()).User.Identity?.Name ?? "nobody";
            return $"{navigation.ToBaseRelativePath(navigation.Uri)} "
                + $"{await js.GetValueAsync<string>("document.title")} "
                + $"{(await storage.GetAsync<string>("key")).Value} {user}";
        }
    }
}

[Stories("Services/User")]
public partial class UserStories
{
    private static Meta<Account> Meta =>
        new()
        {
            Args = { Policy = "Editors" },
            Services = services =>
                services.AddAuthorizationCore(options =>
                    options.AddPolicy("Editors", policy => policy.RequireRole("editor"))
                ),
        };

    public static Story<Account> Anonymous =>
        Meta.Story(new() { Play = t => t.Expect(t.Canvas).ToHaveTextAsync("nobody") });

    public static Story<Account> Admin =>
        Meta.Story(
            new()
            {
                User = Person("Ada", "admin"),
                Play = t => t.Expect(t.Canvas).ToHaveTextAsync("Ada Admin", new() { UseInnerText = true }),
            }
        );

    public static Story<Account> Editor =>
        Admin.Extend(
            new()
            {
                User = Person("Bo", "editor"),
                Play = t => t.Expect(t.Canvas).ToHaveTextAsync("Bo Allowed", new() { UseInnerText = true }),
            }
        );

    public static Story<Account> SignedOutAgain =>
        Admin.Extend(new() { User = new(), Play = t => t.Expect(t.Canvas).ToHaveTextAsync("nobody") });
}

[Stories("Services/Cascading")]
public partial class CascadingStories
{
    private static Meta<Themed> Meta => new();

    public static Story<Themed> None => Meta.Story(new() { Play = t => t.ShowsAsync("none") });

    public static Story<Themed> FromADecorator =>
        Meta.Story(
            new()
            {
                Decorators = [Wrap<CascadingValue<string>>(new() { ["Name"] = "Theme", ["Value"] = "wrapped" })],
                Play = t => t.ShowsAsync("wrapped"),
            }
        );

    public static Story<Themed> FromTheRoot =>
        Meta.Story(
            new()
            {
                Services = services => services.AddCascadingValue("Theme", _ => "root"),
                Play = t => t.ShowsAsync("root"),
            }
        );

    public static Story<Themed> Overridden =>
        FromTheRoot.Extend(
            new()
            {
                Services = services =>
                    services
                        .AddSingleton(new CascadingValueSource<string>("Theme", "later", isFixed: false))
                        .AddCascadingValue(scope => scope.GetRequiredService<CascadingValueSource<string>>()),
                Play = async t =>
                {
                    await t.ShowsAsync("later");
                    await t.Services.GetRequiredService<CascadingValueSource<string>>().NotifyChangedAsync("changed");
                    await t.ShowsAsync("changed");
                },
            }
        );
}
