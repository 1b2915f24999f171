using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Specs;

[Stories("Http")]
public partial class HttpStories
{
    private static Meta<Probe> Meta =>
        new() { Http = http => http.When("https://api.invalid/items").Respond("text/plain", "meta") };

    public static Story<Probe> Server =>
        Meta.Story()
            .Test(
                "HttpClient is mocked, level by level",
                new() { Http = http => http.When("/level").Respond("text/plain", "test") },
                async t =>
                {
                    var client = t.Services.GetRequiredService<HttpClient>();
                    Assert.AreEqual(
                        "meta test",
                        $"{await GetAsync(client, "https://api.invalid/items")} {await GetAsync(client, "level")}"
                    );
                    var latest = t.Http.When("/level").Respond("text/plain", "play");
                    Assert.AreEqual("play", await GetAsync(client, "level"));
                    Assert.AreEqual(1, t.Http.GetMatchCount(latest));
                }
            )
            .Test(
                "a fallback comes after every level's mocks",
                new() { Http = http => http.Fallback.Respond("text/plain", "fallback") },
                async t =>
                {
                    var client = t.Services.GetRequiredService<HttpClient>();
                    Assert.AreEqual(
                        "project fallback",
                        $"{await GetAsync(client, "level")} {await GetAsync(client, "other")}"
                    );
                }
            )
            .Test(
                "a named client keeps its address and handlers",
                new()
                {
                    Services = AddNamedClient,
                    Http = http =>
                        http.When("https://api.invalid/items")
                            .WithHeaders("X-Signed", "yes")
                            .Respond("text/plain", "signed"),
                },
                async t =>
                    Assert.AreEqual(
                        "signed",
                        await GetAsync(t.Services.GetRequiredService<IHttpClientFactory>().CreateClient("api"), "items")
                    )
            )
            .Test(
                "the app's own client is mocked",
                new()
                {
                    Services = services =>
                        services.AddScoped(_ => new HttpClient { BaseAddress = new("https://api.invalid/") }),
                },
                async t => Assert.AreEqual("meta", await GetAsync(t.Services.GetRequiredService<HttpClient>(), "items"))
            )
            .Test(
                "an async mock can fail",
                new()
                {
                    Http = http =>
                        http.When("/down")
                            .Respond(async _ =>
                                await Task.Delay(1)
                                    .ContinueWith<HttpResponseMessage>(
                                        _ => throw new HttpRequestException("Down"),
                                        TaskScheduler.Default
                                    )
                            ),
                },
                t =>
                    Assert.ThrowsExactlyAsync<HttpRequestException>(() =>
                        GetAsync(t.Services.GetRequiredService<HttpClient>(), "down")
                    )
            )
            .Test("a web asset needs no mock", async t =>
            {
                Assert.Contains(
                    "disk",
                    await GetAsync(t.Services.GetRequiredService<HttpClient>(), "_content/Fixtures/data.json")
                );
                Assert.Contains("disk", await FetchAsync(t, "_content/Fixtures/data.json"));
            });

    public static Story<Probe> Loading =>
        Meta.Story(
            new()
            {
                Http = http => http.When("/slow").NeverRespond(),
                Args = { OnInit = Show(probe => GetAsync(probe.Get<HttpClient>(), "slow")) },
                Play = t => t.Expect(t.Output).ToBeEmptyAsync(),
            }
        );

    public static Story<Probe> Browser =>
        Meta.Story()
            .Test("fetch is mocked, here and across origins", async t =>
                Assert.AreEqual(
                    "project meta",
                    $"{await FetchAsync(t, "/level")} {await FetchAsync(t, "https://api.invalid/items")}"
                )
            )
            .Test(
                "a post is matched by its body",
                new()
                {
                    Http = http =>
                        http.Expect(HttpMethod.Post, "https://api.invalid/items")
                            .WithContent("{}")
                            .Respond(HttpStatusCode.Created),
                },
                async t =>
                    Assert.AreEqual(
                        201,
                        await t.Page.EvaluateAsync<int>(
                            "fetch('https://api.invalid/items', { method: 'POST', body: '{}', headers: "
                                + "{ 'Content-Type': 'application/json' } }).then(r => r.status)"
                        )
                    )
            );

    public static Story<Probe> BesideARealServer =>
        Meta.Story(new() { BeforeEach = StartServerAsync })
            .Test("passes through when told to", async t =>
            {
                t.Http.When(Real(t)).PassThrough();
                Assert.AreEqual(
                    "real real",
                    $"{await GetAsync(t.Services.GetRequiredService<HttpClient>(), Real(t))} "
                        + $"{await FetchAsync(t, Real(t))}"
                );
                await t.Expect(Hits(t)).ToHaveBeenCalledTimesAsync(2);
            })
            .Test("a component's own client passes through when told to", async t =>
            {
                t.Http.When(Real(t)).PassThrough();
                await MountWithOwnClientAsync(t);
                await t.ShowsAsync("real");
                await t.Expect(Hits(t)).ToHaveBeenCalledOnceAsync();
            })
            .Test("a component's injected client passes through when told to", async t =>
            {
                t.Http.When(Real(t)).PassThrough();
                t.Args.OnInit = Show(probe => GetAsync(probe.Get<HttpClient>(), Real(t)));
                await t.MountAsync();
                await t.ShowsAsync("real");
            })
            .Test("the test's own client is not stopped", async t =>
            {
                using var client = new HttpClient();
                Assert.AreEqual("real", await GetAsync(client, Real(t)));
            })
            .Test("an image is blocked", async t =>
            {
                await t.Page.EvaluateAsync(
                    "url => new Promise(done => Object.assign(new Image(), { onerror: done, onload: done, src: url }))",
                    Real(t)
                );
                await t.Expect(Hits(t)).Not.ToHaveBeenCalledAsync();
            })
            .Group(
                "must fail",
                new()
                {
                    Tags = ["!test", "must-fail"],
                    AfterEach = t => Hits(t).Calls.Count == 0 ? Task.CompletedTask : Explode("It left the process."),
                },
                fails =>
                    fails
                        .Test(
                            "though the component catches it",
                            new()
                            {
                                Parameters = Says(
                                    "Nothing mocks DELETE http://127.0.0.1:",
                                    "http.When(HttpMethod.Delete, ",
                                    "!It left"
                                ),
                            },
                            async t =>
                            {
                                t.Args.OnInit = Do(probe =>
                                    Task.WhenAny(probe.Get<HttpClient>().DeleteAsync(new Uri(Real(t))))
                                );
                                await t.MountAsync();
                            }
                        )
                        .Test(
                            "on a component's own client",
                            new() { Parameters = Says("/real was not sent", "made with new", "!It left", "!Also:") },
                            MountWithOwnClientAsync
                        )
                        .Test(
                            "on fetch",
                            new() { Parameters = Says("Nothing mocks GET http://127.0.0.1:", "!It left") },
                            t => t.Page.EvaluateAsync("url => void fetch(url).catch(() => {})", Real(t))
                        )
                        .Test(
                            "on a relative address",
                            new()
                            {
                                Parameters = Says(
                                    "Nothing mocks GET /api/x?y=1",
                                    "http.When(HttpMethod.Get, \"/api/x\")"
                                ),
                            },
                            t => FetchAsync(t, "api/x?y=1")
                        )
                        .Test(
                            "on an expected request that is not made",
                            new()
                            {
                                Http = http => http.Expect("/never"),
                                Parameters = Says("http.Expect was never made"),
                            },
                            _ => Task.CompletedTask
                        )
            );

    private static Task<string> GetAsync(HttpClient client, string url) =>
        client.GetStringAsync(new Uri(url, UriKind.RelativeOrAbsolute));

    private static Task<string> FetchAsync(StoryContext t, string url) =>
        t.Page.EvaluateAsync<string>("url => fetch(url).then(response => response.text())", url);

    private static Task MountWithOwnClientAsync(StoryContext<Probe> t)
    {
        t.Args.OnInit = Show(_ => GetAsync(new(), Real(t)));
        return t.MountAsync();
    }

    private static string Real(StoryContext t) => (string)t.Loaded["address"]!;

    private static Spy Hits(StoryContext t) => (Spy)t.Loaded["hits"]!;

    private static void AddNamedClient(IServiceCollection services) =>
        services
            .AddHttpClient("api", client => client.BaseAddress = new("https://api.invalid/"))
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler())
            .AddHttpMessageHandler(() => new Signer());

    private static async Task StartServerAsync(StoryContext t)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var (server, hits) = (builder.Build(), Fn());
        server.Run(context =>
        {
            hits.Invoke();
            return context.Response.WriteAsync("real");
        });
        await server.StartAsync(t.CancellationToken);
        t.OnCleanup(() => server.DisposeAsync().AsTask());
        (t.Loaded["address"], t.Loaded["hits"]) = (server.Urls.Single() + "/real", hits);
    }

    private sealed class Signer : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            request.Headers.Add("X-Signed", "yes");
            return base.SendAsync(request, cancellationToken);
        }
    }
}
