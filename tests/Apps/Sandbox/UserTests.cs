using System.Security.Claims;
using Microsoft.AspNetCore.Identity;

namespace Specs;

[TestClass]
public sealed class UserTests
{
    private static ClaimsPrincipal Ada => new(new ClaimsIdentity([new(ClaimTypes.Name, "Ada")], "test"));

    [TestMethod]
    [DataRow("api/by-token", null, "401")]
    [DataRow("api/by-token", "any", "200 in")]
    [DataRow("api/by-cookie", null, "401")]
    public async Task Server_code_is_signed_in_only_by_what_it_passes_on(string address, string? token, string shown) =>
        Assert.AreEqual(shown, await Depots.Sandboxed.RunAsync(new(InApp: true) { User = Ada }, Get(address, token)));

    [TestMethod]
    [DataRow("transforms", false, "Ada: clerk")]
    [DataRow("transforms", true, "Ada: clerk")]
    [DataRow("openid", false, "Ada:")]
    [DataRow("openid", true, "Ada:")]
    public Task The_user_is_what_the_apps_sign_in_would_make(string kind, bool inApp, string shown) =>
        Depots.Sandboxed.RunAsync(
            new($"Kind={kind}", inApp)
            {
                User = Ada,
                Then = t => t.Expect(t.Canvas.Locator("p")).ToHaveTextAsync(shown),
            },
            Nothing
        );

    [TestMethod]
    public async Task Without_a_user_OpenID_Connect_asks_for_its_provider() =>
        Assert.Contains("login.invalid", await Depots.Sandboxed.FailureAsync(new("Kind=openid", InApp: true), Nothing));

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task An_account_is_a_user_of_the_runs_database_alone(bool inApp)
    {
        var story = new Case("Kind=identity", inApp)
        {
            User = new StoryAccount("ada@example.com", "admin", "buyer"),
            Then = async t =>
            {
                await t.Expect(t.Canvas.Locator("p")).ToHaveTextAsync("ada@example.com: admin buyer");
                await t.SetUserAsync(new StoryAccount("bo@example.com", "buyer"));
                await t.Expect(t.Canvas.Locator("p")).ToHaveTextAsync("bo@example.com: buyer");
            },
        };

        Assert.AreEqual("ada True", await Depots.Sandboxed.RunAsync(story, async services =>
            {
                var users = services.GetRequiredService<UserManager<Person>>();
                var ada = await users.Users.SingleAsync();
                return $"{ada.FullName} {await users.CheckPasswordAsync(ada, StoryAccount.Password)}";
            }));
        Assert.AreEqual(
            "0",
            await Depots.Sandboxed.RunAsync(new("Kind=identity", inApp), Read<People>(people => people.Users.Count()))
        );
    }

    [TestMethod]
    public async Task A_page_can_make_and_use_a_passkey_which_the_next_run_does_not_have()
    {
        const string script = """
            async () => {
              const challenge = new Uint8Array(16);
              const ask = mediation => navigator.credentials.get({ mediation, signal: AbortSignal.timeout(mediation ? 50 : 5000), publicKey: { challenge } }).then(() => 'found', error => error.name);
              const before = await ask();
              await navigator.credentials.create({ publicKey: {
                challenge, rp: { name: 'Depot' }, user: { id: challenge, name: 'ada', displayName: 'Ada' },
                pubKeyCredParams: [{ type: 'public-key', alg: -7 }], authenticatorSelection: { residentKey: 'required' } } });
              return [before, await ask('conditional'), await ask()].join(' ');
            }
            """;
        var story = new Case(InApp: true)
        {
            Then = async t =>
                Assert.AreEqual("NotAllowedError TimeoutError found", await t.Page.EvaluateAsync<string>(script)),
        };

        await Depots.Sandboxed.RunAsync(story, Nothing);
        await Depots.Sandboxed.RunAsync(story, Nothing);
    }

    [TestMethod]
    public async Task An_account_needs_Identity() =>
        Assert.Contains(
            "the app has no user store",
            await Depots.Sandboxed.FailureAsync(new() { User = new StoryAccount("ada") }, Nothing)
        );
}
