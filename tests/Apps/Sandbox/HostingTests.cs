using System.Net;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.Logging;
using RichardSzalay.MockHttp;
using ZiggyCreatures.Caching.Fusion;

namespace Specs;

/// <summary>The app as people set it up.</summary>
[TestClass]
public sealed class HostingTests
{
    private static Depots Depots => Depots.Sandboxed;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Serilog_neither_hides_a_logged_error_nor_writes_it(bool inApp)
    {
        using var folder = new Folder();
        var story = new Case($"Kind=serilog|LogFile={folder.Path}/real.log", inApp);

        Assert.AreEqual("done", await Depots.RunAsync(story, Nothing));
        Assert.Contains(
            "The shelf fell",
            await Depots.FailureAsync(
                story,
                Read<ILogger<Desk>>(logger =>
                    Logged(() => logger.Log(LogLevel.Error, default, "The shelf fell", null, (text, _) => text))
                )
            )
        );
        Assert.Contains(
            "The roof fell",
            await Depots.FailureAsync(
                story,
                Read<Serilog.ILogger>(logger => Logged(() => logger.Error("The roof fell")))
            )
        );
        Assert.IsEmpty(Directory.GetFiles(folder.Path));

        static string Logged(Action log)
        {
            log();
            return "logged";
        }
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Under_Autofac_a_fake_wins_and_its_registrations_are_there_and_no_hosted_service_starts(bool inApp)
    {
        using var server = new CountingServer();
        var story = new Case($"Kind=autofac|Port={server.Port}|Start=creates", inApp)
        {
            Services = services => services.AddSingleton<IMail, FakeMail>(),
        };

        var shown = await Depots.RunAsync(story, async services =>
            $"{services.GetRequiredService<IMail>().GetType().Name}, {services.GetRequiredService<Sign>().Text}, "
            + $"{await AddItem(services)}"
        );

        Assert.AreEqual("FakeMail, from Autofac, added seeded", shown);
    }

    [TestMethod]
    public async Task What_a_registration_has_captured_is_neither_shared_nor_disposed()
    {
        var story = new Case("Kind=captures")
        {
            Http = http => http.When("https://rates.invalid/").Respond("text/plain", "1.1"),
        };
        foreach (var word in (string[])["first", "second", "third"])
        {
            Assert.AreEqual(
                $"{word} 1.1",
                await Depots.RunAsync(story, async services =>
                    $"{await services.GetRequiredService<IFusionCache>().GetOrSetAsync("key", word)} "
                    + $"{await services.GetRequiredService<HttpClient>().GetStringAsync("https://rates.invalid/")}"
                )
            );
        }
    }

    [TestMethod]
    [DataRow("Kind=policy|Policy=script-src 'nonce-abc' 'strict-dynamic'")]
    [DataRow("Kind=policy|Policy=default-src 'self' 'nonce-abc'; object-src 'none'")]
    [DataRow("Kind=secure cookies")]
    [DataRow("Kind=path base")]
    [DataRow("Kind=aspire")]
    public async Task A_correct_page_passes(string settings)
    {
        Assert.AreEqual("200 migrated", await Depots.RunAsync(new(settings, InApp: true), Get("api/items")));
        Assert.AreEqual("200 migrated", await Depots.RunAsync(new(settings), Get("api/items")));
    }

    [TestMethod]
    public async Task A_policy_that_blocks_Blazor_still_fails() =>
        Assert.Contains(
            "Content Security Policy",
            await Depots.FailureAsync(new("Kind=policy|Policy=script-src 'nonce-other'", InApp: true), Nothing)
        );

    [TestMethod]
    public async Task Retries_happen_without_their_delays()
    {
        var tries = 0;
        var story = new Case("Kind=aspire")
        {
            Http = http => http.When("*/rates").Respond(_ => ++tries < 4 ? Busy() : new(HttpStatusCode.OK)),
        };

        Assert.AreEqual("200", await Depots.RunAsync(story, Get("https://bank.invalid/rates")));
        Assert.AreEqual(4, tries);

        static HttpResponseMessage Busy() =>
            new(HttpStatusCode.ServiceUnavailable) { Headers = { RetryAfter = new(TimeSpan.FromHours(1)) } };
    }

    [TestMethod]
    [DataRow(false, "")]
    [DataRow(true, "Main ran")]
    public async Task An_app_with_CreateHostBuilder_and_a_host_page_runs_Main_and_has_its_styles(
        bool inApp,
        string shown
    ) =>
        Assert.AreEqual(
            shown,
            await Depots.RunAsync(new("Kind=host builder", inApp), Read<List<string>>(list => string.Concat(list)))
        );

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task The_apps_own_hub_answers_with_the_runs_services(bool inApp) =>
        Assert.AreEqual(
            "hello by FakeMail",
            await Depots.RunAsync(
                new(InApp: inApp) { Services = services => services.AddSingleton<IMail, FakeMail>() },
                async services =>
                {
                    await using var hub = new HubConnectionBuilder()
                        .WithUrl(services.GetRequiredService<NavigationManager>().ToAbsoluteUri("/echo"))
                        .Build();
                    await hub.StartAsync();
                    return await hub.InvokeAsync<string>("Echo", "hello");
                }
            )
        );

    private sealed class FakeMail : IMail;
}
