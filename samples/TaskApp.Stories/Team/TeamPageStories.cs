using System.Net;
using System.Net.Http.Json;
using TaskApp.Stories.Support;
using TaskApp.Team;

namespace TaskApp.Stories.Team;

[Stories("Team/Page")]
public partial class TeamPageStories
{
    static Member[] Members => [new("design@example.com", "Designer"), new("dev@example.com", "Developer")];

    static Meta<TeamPage> Meta => new()
    {
        Route = "/team",
        Http = http => http.When("/api/team").Respond(_ => JsonContent.Create(Members)),
        User = Example.User("dev@example.com"),
    };

    public static Story<TeamPage> AsMember => Meta.Story()
        .Test("lists the team, and offers no invitations", async t =>
        {
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToContainTextAsync(["Designer", "Developer"]);
            await t.Expect(t.Canvas.GetByLabel("Invite by email")).ToBeHiddenAsync();
        });

    public static Story<TeamPage> AsAdmin => Meta.Story(new() { User = Example.User("admin@example.com", role: "admin") })
        .Test("sends an invitation", async t =>
        {
            t.Http.Expect(HttpMethod.Post, "/api/invitations").WithPartialContent("new@example.com").Respond(HttpStatusCode.Accepted);
            await InviteAsync(t, "new@example.com");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Invited new@example.com.");
        })
        .Group("when invitations are down", new() { Http = http => http.When("/api/invitations").Respond(HttpStatusCode.BadGateway) }, g => g
            .Test("says so", async t =>
            {
                await InviteAsync(t, "new@example.com");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("The invitation was not sent.");
            })
            .Test("keeps the address", async t =>
            {
                await InviteAsync(t, "new@example.com");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).Not.ToBeEmptyAsync();
                await t.Expect(t.Canvas.GetByLabel("Invite by email")).ToHaveValueAsync("new@example.com");
            }));

    public static Story<TeamPage> Loading => Meta.Story(new()
    {
        Http = http => http.When("/api/team").NeverRespond(),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Loading…"),
    });

    public static Story<TeamPage> Failed => Meta.Story(new()
    {
        Http = http => http.When("/api/team").Respond(HttpStatusCode.InternalServerError),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The team could not be loaded."),
    });

    static async Task InviteAsync(StoryContext t, string email)
    {
        await t.Canvas.GetByLabel("Invite by email").FillAsync(email);
        await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Invite" }).ClickAsync();
    }
}
