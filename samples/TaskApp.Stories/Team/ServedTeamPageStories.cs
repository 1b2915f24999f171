using TaskApp.Stories.Support;
using TaskApp.Team;

namespace TaskApp.Stories.Team;

[Stories("Team/In the app")]
public partial class ServedTeamPageStories
{
    static Meta<TeamPage> Meta => new() { InApp = true, Route = "/team", User = Example.User("admin@example.com", role: "admin") };

    public static Story<TeamPage> AsAdmin => Meta.Story()
        .Test("invites through the app's own API", async t =>
        {
            await t.Canvas.GetByLabel("Invite by email").FillAsync("new@example.com");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Invite" }).ClickAsync();
            await t.Expect(t.Canvas.GetByRole(AriaRole.Main)).ToContainTextAsync("Invited new@example.com.");
        });
}
