namespace Specs;

[Stories("Static/Page")]
public partial class StaticStories
{
    private static Meta<NotePage> Meta =>
        new()
        {
            StaticRendering = true,
            Route = "/notes",
            Services = services => services.AddSingleton(new List<string> { "first" }),
        };

    public static Story<NotePage> Anonymous =>
        Meta.Story()
            .Test("posts a form", async t =>
            {
                await SaveAsync(t, "second");
                await t.Expect(t.Canvas.Locator("#request")).ToHaveTextAsync("POST Static");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["first", "second"]);
                await t.Expect(t.Navigations).Not.ToHaveBeenCalledAsync();
            })
            .Test("validates", async t =>
            {
                await SaveAsync(t, "");
                await t.Expect(t.Canvas.GetByLabel("Text")).ToBeInvalidAsync();
                Assert.HasCount(1, t.Services.GetRequiredService<List<string>>());
            })
            .Test("follows a redirect to itself", new() { Args = { AfterSave = "notes?filter=saved" } }, async t =>
            {
                await SaveAsync(t, "second");
                await t.Expect(t.Canvas.Locator("#request")).ToHaveTextAsync("GET saved Static");
                await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("/notes?filter=saved");
            })
            .Test(
                "records a redirect to another site",
                new() { Args = { AfterSave = "https://example.invalid/pay?a=1&b=2" } },
                async t =>
                {
                    await SaveAsync(t, "second");
                    await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("https://example.invalid/pay?a=1&b=2");
                    await t.Expect(t.Page).ToHaveURLAsync("/notes");
                }
            )
            .Test("records links and stays", async t =>
            {
                await t.ClickAsync("Elsewhere");
                await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("/elsewhere");
                await t.ClickAsync("Outside");
                await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("https://example.invalid/");
                await t.ClickAsync("Open");
                await t.Expect(t.Canvas.Locator("#request")).ToHaveTextAsync("GET open Static");
            })
            .Test(
                "a handler's exception fails it",
                new() { Tags = ["!test", "must-fail"], Parameters = Says("The save broke.", "NotePage.razor") },
                t => SaveAsync(t, "boom")
            )
            .Test(
                "a refused post fails it",
                new() { Tags = ["!test", "must-fail"], Parameters = Says("status 400", "<AntiforgeryToken />") },
                t => t.ClickAsync("Nameless")
            )
            .Test(
                "a script error fails it",
                new() { Tags = ["!test", "must-fail"], Parameters = Says("Uncaught JavaScript error", "late") },
                t =>
                    t.Page.EvaluateAsync(
                        "() => new Promise(done => setTimeout(() => { done(); throw new Error('late'); }))"
                    )
            );

    public static Story<NotePage> SignedIn =>
        Meta.Story(
            new()
            {
                User = Person("Ada"),
                Cookies = { ["flavour"] = "lemon; lime" },
                Headers = { ["X-Tenant"] = "acme" },
                Play = async t =>
                {
                    await t.Expect(t.Canvas.Locator("#request")).ToHaveTextAsync("GET Ada lemon; lime acme Static");
                    await t.ShowsAsync("Ada");
                    await t.Expect(t.Page).ToHaveTitleAsync("Notes");
                    await SaveAsync(t, "mine");
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveCountAsync(2);
                },
            }
        );

    public static Story<NotePage> Redirecting =>
        Meta.Story(
            new()
            {
                Args = { RedirectTo = "login" },
                Play = async t =>
                {
                    await t.Expect(t.Navigations).ToHaveBeenCalledOnceAsync();
                    await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/login");
                    await t.Expect(t.Canvas).ToBeEmptyAsync();
                },
            }
        );

    private static async Task SaveAsync(StoryContext t, string text)
    {
        await t.Canvas.GetByLabel("Text").FillAsync(text);
        await t.ClickAsync("Save");
    }
}

[Stories("Static/Streaming")]
public partial class StreamingStories
{
    private static Meta<Streamed> Meta =>
        new()
        {
            StaticRendering = true,
            BeforeEach = t =>
                Task.FromResult(
                    t.Args.Source = ((TaskCompletionSource<string>)(t.Loaded["source"] = t.Hold<string>())).Task
                ),
        };

    public static Story<Streamed> Loading =>
        Meta.Story(new() { Play = t => t.ShowsAsync("Loading") })
            .Test("streams the rest", t =>
            {
                ((TaskCompletionSource<string>)t.Loaded["source"]!).SetResult("Arrived");
                return t.ShowsAsync("Arrived");
            })
            .Test(
                "a late exception fails it",
                new() { Tags = ["!test", "must-fail"], Parameters = Says("Stream broke.") },
                t =>
                    Task.FromResult(
                        ((TaskCompletionSource<string>)t.Loaded["source"]!).TrySetException(
                            new InvalidOperationException("Stream broke.")
                        )
                    )
            );
}
