using System.Net.Mail;
using System.Net.Sockets;
using RichardSzalay.MockHttp;

namespace Specs;

[TestClass]
public sealed class GuardTests
{
    [TestMethod]
    [DataRow("mail", false)]
    [DataRow("mail", true)]
    [DataRow("socket", false)]
    [DataRow("blocking socket", true)]
    [DataRow("swallowed", false)]
    [DataRow("on a thread", true)]
    public async Task A_connection_is_refused_with_its_address_its_caller_and_the_line_to_add(string way, bool inApp)
    {
        using var server = new CountingServer(isMail: true);
        var host = way is "mail" or "socket" ? "localhost" : "127.0.0.1";

        var failure = await Depots.Sandboxed.FailureAsync(new(InApp: inApp), _ => ConnectAsync(way, host, server.Port));

        AssertSays(
            failure,
            "GuardTests.ConnectAsync (GuardTests.cs:",
            $"tried to connect to {host}:{server.Port}",
            $"Reachable = [\"{host}:{server.Port}\"]"
        );
        Assert.AreEqual(0, server.Connections);
    }

    [TestMethod]
    public async Task Only_what_is_reachable_is_reached()
    {
        using CountingServer mail = new(isMail: true),
            web = new(),
            other = new();
        await using var depots = new Depots(
            Depots.App.InSandbox(new() { Reachable = [$"localhost:{mail.Port}", $"127.0.0.1:{web.Port}"] })
        );

        Assert.AreEqual("sent", await depots.RunAsync(new(), _ => ConnectAsync("mail", "localhost", mail.Port)));
        Assert.AreEqual("200 real", await depots.RunAsync(new(InApp: true), Get($"http://127.0.0.1:{web.Port}/")));
        Assert.Contains(
            "lets no connection leave",
            await depots.FailureAsync(new(), _ => ConnectAsync("socket", "localhost", other.Port))
        );
        Assert.AreEqual((1, 1, 0), (mail.Connections, web.Connections, other.Connections));
    }

    [TestMethod]
    public async Task A_mock_can_let_a_request_out()
    {
        using var web = new CountingServer();

        Assert.AreEqual(
            "200 real",
            await Depots.Sandboxed.RunAsync(
                new() { Http = http => http.When($"http://127.0.0.1:{web.Port}/*").PassThrough() },
                Get($"http://127.0.0.1:{web.Port}/")
            )
        );
    }

    [TestMethod]
    public async Task An_item_of_Reachable_that_is_no_address_is_refused()
    {
        await using var depots = new Depots(Depots.App.InSandbox(new() { Reachable = ["redis://localhost:6379"] }));

        Assert.Contains(
            "Reachable has \"redis://localhost:6379\". Give a host with its port",
            await depots.FailureAsync(new(), Nothing)
        );
    }

    [TestMethod]
    [DataRow("connects first", "Program.")]
    [DataRow("hosted", "Caller.StartAsync")]
    public async Task The_guard_holds_from_the_first_line_and_for_hosted_services(string kind, string caller)
    {
        using var server = new CountingServer();
        await using var depots = new Depots(Depots.App.InSandbox().WithHostedServices());

        AssertSays(
            await depots.FailureAsync(new($"Kind={kind}|Port={server.Port}", InApp: true), Nothing),
            caller,
            $"tried to connect to 127.0.0.1:{server.Port}"
        );
        Assert.AreEqual(0, server.Connections);
    }

    [TestMethod]
    [DataRow(true, true)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    public async Task A_redirect_of_the_apps_own_endpoint_meets_the_mocks(bool isSandboxed, bool inApp)
    {
        using var server = new CountingServer();
        var (depots, target) = (
            isSandboxed ? Depots.Sandboxed : Depots.Unguarded,
            $"http://127.0.0.1:{server.Port}/rates"
        );
        var errand = Get($"api/elsewhere?to={Uri.EscapeDataString(target)}");

        Assert.AreEqual(
            "200 mocked",
            await depots.RunAsync(
                new(InApp: inApp) { Http = http => http.When(target).Respond("text/plain", "mocked") },
                errand
            )
        );
        Assert.Contains($"Nothing mocks GET {target}", await depots.FailureAsync(new(InApp: inApp), errand));
        Assert.AreEqual(0, server.Connections);
    }

    private static async Task<object?> ConnectAsync(string way, string host, int port)
    {
        using var client = new TcpClient();
        using var mail = new SmtpClient(host, port);
        switch (way)
        {
            case "mail":
                await mail.SendMailAsync("depot@example.com", "dev@example.com", "Low stock", "Order more.");
                break;
            case "socket":
                await client.ConnectAsync(host, port);
                break;
            case "blocking socket":
                client.Connect(host, port);
                break;
            case "swallowed":
                await client.ConnectAsync(host, port).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                break;
            default:
                await Task.Factory.StartNew(
                    () => client.Connect(host, port),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
                break;
        }

        return "sent";
    }
}
