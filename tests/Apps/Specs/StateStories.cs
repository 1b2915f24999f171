using Microsoft.AspNetCore.Components.Authorization;

namespace Specs;

[Stories("In app/State")]
public partial class StateStories
{
    private static Meta<BasketPage> Meta => new() { InApp = true, Tags = ["!test", "run-by-a-spec"] };

    public static Story<BasketPage> Stored =>
        Meta.Story(new() { LocalStorage = { ["draft"] = "tea" }, SessionStorage = { ["step"] = "1" } })
            .Test(
                "is there for the app's scripts when shown alone",
                new() { InApp = false, Tags = ["test"] },
                async t => Assert.AreEqual("tea 1", await StoredAtLoadAsync(t))
            );

    public static Story<BasketPage> Plain =>
        Meta.Story()
            .Group("passes", new() { Tags = ["test"] }, passes => passes
                    .Test("in a time zone", new() { TimeZone = "Pacific/Auckland" }, async t =>
                    {
                        Assert.AreEqual(
                            "Pacific/Auckland",
                            await t.Page.EvaluateAsync<string>("Intl.DateTimeFormat().resolvedOptions().timeZone")
                        );
                        Assert.AreEqual(
                            "Pacific/Auckland",
                            t.Services.GetRequiredService<TimeProvider>().LocalTimeZone.Id
                        );
                    })
                    .Test(
                        "with stubs, from page to page",
                        new() { User = Person("Ada"), Stubs = [Stub<AuthorizeView>()] },
                        async t =>
                        {
                            await t.ClickAsync("Add");
                            await t.ShowsAsync("1");
                            Assert.HasCount(1, t.Stubbed<AuthorizeView>());
                            await t.Page.GotoAsync("/orders");
                            await t.ShowsAsync("Orders of");
                            Assert.HasCount(1, t.Stubbed<AuthorizeView>());
                            await t.ClickAsync("Streamed");
                            Assert.IsEmpty(t.Stubbed<AuthorizeView>());
                        }
                    )
                    .Test("with a user who comes and goes", async t =>
                    {
                        await t.SetUserAsync(Person("Ada"));
                        Assert.AreEqual("0 Ada", await t.Output.InnerTextAsync());
                        await t.Page.GotoAsync("/orders");
                        await t.ShowsAsync("Orders of Ada");
                        await t.SetUserAsync(new());
                        await t.Page.ReloadAsync();
                        await t.ShowsAsync("Sign in");
                    })
                    .Test(
                        "with a new user in place of a token",
                        new()
                        {
                            User = Person("Ada"),
                            Services = s => s.AddScoped<AuthenticationStateProvider, FromToken>(),
                        },
                        async t =>
                        {
                            await t.SetUserAsync(Person("Bob"));
                            Assert.AreEqual("0 Bob", await t.Output.InnerTextAsync());
                            await t.Page.ReloadAsync();
                            await t.ShowsAsync("0 Bob");
                        }
                    ))
            .Group("must fail", new() { Tags = ["must-fail"] }, fails => fails
                    .Test(
                        "on a new user for a token",
                        new()
                        {
                            Services = s => s.AddScoped<AuthenticationStateProvider, FromToken>(),
                            Parameters = Says("cannot change the user of FromToken"),
                        },
                        t => t.SetUserAsync(Person("Bob"))
                    )
                    .Test(
                        "on a stub in WebAssembly",
                        new()
                        {
                            Route = "/browser",
                            Allow = Findings.Route,
                            Stubs = [Stub<AuthorizeView>()],
                            Parameters = Says("The stub of AuthorizeView cannot reach Browser"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on a new user in WebAssembly",
                        new()
                        {
                            Route = "/browser",
                            Allow = Findings.Route,
                            Timeout = TimeSpan.FromMinutes(2),
                            Parameters = Says("t.SetUserAsync cannot reach Browser"),
                        },
                        t => t.SetUserAsync(Person("Bob"))
                    ));

    internal static Task<string> StoredAtLoadAsync(StoryContext t) => t.Page.EvaluateAsync<string>("storedAtLoad");

    private sealed class FromToken : AuthenticationStateProvider
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(Person("Token")));
    }
}

[TestClass]
public sealed class StateTests
{
    [TestMethod]
    public async Task Storage_is_seeded_once_and_neither_it_nor_the_user_reaches_the_next_run()
    {
        await using var pool = Runs.Session.CreatePool();
        var first = await Runs.OnAsync(
            pool,
            "in-app-state--stored",
            new Preview
            {
                AfterEach = async t =>
                {
                    Assert.AreEqual("tea 1", await StateStories.StoredAtLoadAsync(t));
                    await t.Page.EvaluateAsync("localStorage.draft = 'written'; sessionStorage.clear()");
                    await t.SetUserAsync(Person("Ada"));
                    await t.MountAsync();
                    Assert.AreEqual("written undefined", await StateStories.StoredAtLoadAsync(t));
                },
            }
        );
        var next = await Runs.OnAsync(
            pool,
            "in-app-state--plain",
            new Preview
            {
                AfterEach = async t =>
                    Assert.AreEqual(
                        "undefined undefined 0",
                        $"{await StateStories.StoredAtLoadAsync(t)} {await t.Output.InnerTextAsync()}".Trim()
                    ),
            }
        );

        Runs.Passed(first.Result);
        Runs.Passed(next.Result);
        Assert.AreSame(first.Page, next.Page);
    }
}
