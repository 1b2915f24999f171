using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Specs;

[Stories("User change")]
public partial class UserChangeStories
{
    private static Meta<Account> Meta => new();

    public static Story<Account> SignedOut =>
        Meta.Story()
            .Test("signs in, changes and signs out, each shown on return", async t =>
            {
                await t.SetUserAsync(Person("Ada", "admin"));
                Assert.AreEqual("Ada Admin", await ShownAsync(t));
                await t.SetUserAsync(Person("Bob"));
                Assert.AreEqual("Bob", await ShownAsync(t));
                await t.SetUserAsync(new());
                Assert.AreEqual("nobody", await ShownAsync(t));
            })
            .Test("signs in before mounting", new() { BeforeEach = t => t.SetUserAsync(Person("Ada")) }, t =>
                t.ShowsAsync("Ada")
            )
            .Test(
                "changes an island at once, and the rest with the next request",
                new()
                {
                    StaticRendering = true,
                    User = Person("Ada"),
                    Render = _ => Islands,
                },
                async t =>
                {
                    await t.SetUserAsync(Person("Bob"));
                    Assert.AreEqual("Ada Bob", await ShownAsync(t));
                    await t.MountAsync();
                    Assert.AreEqual("Bob Bob", await ShownAsync(t));
                }
            )
            .Group(
                "with a provider of its own",
                new() { Services = s => s.AddScoped<AuthenticationStateProvider, FromToken>() },
                own =>
                    own.Test(
                            "is refused",
                            new()
                            {
                                Tags = ["!test", "must-fail"],
                                Parameters = Says("cannot change the user of FromToken", "User = new()"),
                            },
                            t => t.SetUserAsync(Person("Ada"))
                        )
                        .Test("works once User replaces that", new() { User = new() }, async t =>
                        {
                            await t.SetUserAsync(Person("Ada"));
                            await t.ShowsAsync("Ada");
                        })
            );

    private static RenderFragment Islands =>
        builder =>
        {
            builder.OpenComponent<AccountIsland>(0);
            builder.CloseComponent();
        };

    private static async Task<string> ShownAsync(StoryContext t) =>
        string.Join(' ', await t.Canvas.Locator("output, p").AllTextContentsAsync());

    private sealed class FromToken : AuthenticationStateProvider
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(Person("Token")));
    }
}

[TestClass]
public sealed class UserChangeTests
{
    private const string Id = "user-change--signed-out";

    [TestMethod]
    public async Task The_user_reaches_neither_a_parallel_run_nor_the_next()
    {
        await using var pool = Runs.Session.CreatePool();
        var nobody = new Preview { AfterEach = t => t.ShowsAsync("nobody") };
        var (first, page) = await Runs.OnAsync(
            pool,
            Id,
            new Preview
            {
                AfterEach = async t =>
                {
                    await t.SetUserAsync(Person("Ada"));
                    Runs.Passed((await Runs.OnAsync(Runs.Session.Pool, Id, nobody)).Result);
                    await t.ShowsAsync("Ada");
                },
            }
        );
        var document = page.Stage.Id;
        var (next, nextPage) = await Runs.OnAsync(pool, Id, nobody);

        Runs.Passed(first);
        Runs.Passed(next);
        Assert.AreEqual(document, nextPage.Stage.Id);
    }

    [TestMethod]
    public async Task Another_renderer_shows_the_new_user()
    {
        await using var services = new ResolvingServices();
        await using var run = await PortableStories
            .Compose<Account>(typeof(UserChangeStories), nameof(UserChangeStories.SignedOut), new() { Route = "/" })
            .PrepareAsync(services);
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var root = await renderer.Dispatcher.InvokeAsync(() =>
            renderer.RenderComponentAsync<Frame>(
                ParameterView.FromDictionary(new Dictionary<string, object?> { ["ChildContent"] = run.Fragment })
            )
        );

        await run.Context.SetUserAsync(Person("Ada"));

        Assert.Contains(">Ada</output>", await renderer.Dispatcher.InvokeAsync(root.ToHtmlString));
    }
}
