namespace Specs;

[Stories("Driver")]
public partial class DriverStories
{
    private const string OpenSockets = """
        async () => {
          for (const query of ['stage=none', 'own']) {
            const socket = new WebSocket(`ws://${location.host}/_blazor?${query}`);
            await new Promise(resolve => socket.onopen = resolve);
            socket.send(query);
          }
        }
        """;

    private static Meta<Probe> Meta => new();

    public static Story<Probe> Sockets =>
        Meta.Story()
            .Test("a page's own are reported, and a circuit's are not", async t =>
            {
                var first = new TaskCompletionSource<string?>();
                t.Page.WebSocket += (_, socket) => socket.FrameSent += (_, frame) => first.TrySetResult(frame.Text);

                await t.Page.EvaluateAsync(OpenSockets);

                Assert.AreEqual("own", await first.Task);
            });
}
