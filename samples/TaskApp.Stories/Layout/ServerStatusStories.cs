using System.Net;
using TaskApp.Layout;

namespace TaskApp.Stories.Layout;

[Stories("Layout/Server status")]
public partial class ServerStatusStories
{
    static Meta<ServerStatus> Meta => new();

    public static Story<ServerStatus> Online => Meta.Story(new()
    {
        Http = http => http.When("/api/health").Respond(HttpStatusCode.NoContent),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Online"),
    })
        .Test("notices an outage", async t =>
        {
            t.Http.When("/api/health").Respond(HttpStatusCode.ServiceUnavailable);
            await t.InvokeAsync(status => status.CheckAsync());
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Offline");
        });

    public static Story<ServerStatus> Offline => Meta.Story(new()
    {
        Http = http => http.When("/api/health").Throw(new HttpRequestException("No network.")),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Offline"),
    });
}
