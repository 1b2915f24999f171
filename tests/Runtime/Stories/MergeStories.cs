using System.Globalization;
using System.Text.Json;
using static Specs.Setup;

namespace Specs;

[Stories("Merge")]
public partial class MergeStories
{
    private static Meta<Counter> Meta =>
        new()
        {
            Args = { Label = "Meta", Start = 1 },
            Tags = ["a", "b"],
            Globals = { ["level"] = "meta" },
            ArgTypes =
            {
                ["Label"] = new() { Description = "From meta", Control = "text" },
            },
            Parameters =
            {
                ["deep"] = new Dictionary<string, object?> { ["shared"] = new { b = "meta" } },
                ["mixed"] = new { x = 1 },
            },
            Decorators = [Traced("meta inner"), Traced("meta outer")],
        };

    private static Story<Counter> Base =>
        Meta.Story(
                new()
                {
                    Name = "Not inherited",
                    Args = { Start = 2 },
                    Tags = ["!a"],
                    Parameters = { ["mixed"] = 5 },
                    Decorators = [Traced("base")],
                    Play = t => Task.FromResult(t.Loaded["from play"] = 42),
                }
            )
            .Test("not inherited", _ => Explode("A base's test ran."));

    public static Story<Counter> Extended =>
        Base.Extend(
                new()
                {
                    ArgTypes = { ["Label"] = new() { Control = "select" } },
                    Parameters =
                    {
                        ["deep"] = new { list = new[] { 3 }, project = (object?)null },
                        ["mixed"] = new { y = 2 },
                    },
                    Decorators = [Traced("story")],
                }
            )
            .Test("args go by name", new() { Args = { Label = "Test" } }, t =>
                t.Expect(t.Canvas).ToHaveTextAsync("Test 2")
            )
            .Test(
                "parameters go deep",
                Check(t =>
                {
                    Assert.AreEqual(
                        """{"project":null,"shared":{"a":"project","b":"meta"},"list":[3]}""",
                        JsonSerializer.Serialize(t.Parameters["deep"])
                    );
                    Assert.AreEqual("""{"y":2}""", JsonSerializer.Serialize(t.Parameters["mixed"]));
                    Assert.HasCount(3, t.GetParameterLevels("mixed"));
                })
            )
            .Test(
                "arg types go by property",
                Check(t =>
                    Assert.AreEqual(new() { Description = "From meta", Control = "select" }, t.ArgTypes["Label"])
                )
            )
            .Test(
                "globals go by key",
                Check(t =>
                    Assert.AreEqual(
                        "meta light True",
                        $"{t.Globals["level"]} {t.Globals["theme"]} {t.Globals["fromAddon"]}"
                    )
                )
            )
            .Test(
                "tags are an ordered set",
                new() { Tags = ["a"] },
                Check(t =>
                    Assert.AreEqual(
                        "dev test manifest from-project b play-fn a test-fn",
                        string.Join(' ', t.Entry.Tags)
                    )
                )
            )
            .Test("play passes data on", Check(t => Assert.AreEqual(42, t.Loaded["from play"])))
            .Test("BeforeAll ran once", Check(_ => Assert.AreEqual(1, BeforeAllRuns)))
            .Test("the addon prepared the page", async t =>
                Assert.IsTrue(await t.Page.EvaluateAsync<bool>("window.preparedByAddon === true"))
            )
            .Test(
                "decorators nest",
                new() { Parameters = { ["frames"] = true }, Decorators = [Traced("test")] },
                async t =>
                    Assert.AreEqual(
                        "addon, project, meta outer, meta inner, test, story, base",
                        await t
                            .Canvas.Locator("section")
                            .EvaluateAllAsync<string>("frames => frames.map(frame => frame.dataset.name).join(', ')")
                    )
            )
            .TestEach("runs a row", [(1, "3"), (2, "4")], async (t, row) =>
            {
                await t.Canvas.GetByRole(AriaRole.Button).ClickAsync(new() { ClickCount = row.Item1 });
                await t.ShowsAsync(row.Item2);
            });

    public static Story<Counter> Clicked =>
        Meta.Story(new() { Play = t => t.Canvas.GetByRole(AriaRole.Button).ClickAsync() });

    public static Story<Counter> ClickedTwice =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await t.PlayAsync(Clicked);
                    await t.PlayAsync(Clicked);
                    await t.ShowsAsync("3");
                },
            }
        );

    public static Story<Counter> BorrowsFromAnotherComponent =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await t.PlayAsync(
                        new Meta<Callbacks>
                        {
                            Play = other => other.Canvas.GetByRole(AriaRole.Button).ClickAsync(),
                        }.Story()
                    );
                    await t.ShowsAsync("2");
                },
            }
        );

    public static Story<Counter> InModes =>
        Meta.Story(
            new()
            {
                Modes =
                {
                    ["dark"] = new() { ["theme"] = "dark" },
                    ["german phone"] = new() { ["locale"] = "de-DE", ["viewport"] = new Viewport(375, 667) },
                },
                Render = t => Html($"<output>{t.Globals["theme"]} {1.5.ToString(CultureInfo.CurrentCulture)}</output>"),
                Play = async t =>
                {
                    var seen =
                        $"{await t.Output.TextContentAsync()} "
                        + $"{await t.Page.EvaluateAsync<string>("`${navigator.language} ${document.documentElement.lang} ${innerWidth}`")}";
                    Assert.AreEqual(
                        t.Entry.Id switch
                        {
                            "merge--in-modes@dark" => "dark 1.5 en-US en-US 1200",
                            "merge--in-modes@german-phone" => "light 1,5 de-DE de-DE 375",
                            _ => "light 1.5 en-US en-US 1200",
                        },
                        seen
                    );
                },
            }
        );

    private static Func<StoryContext<Counter>, Task> Check(Action<StoryContext<Counter>> check) =>
        t =>
        {
            check(t);
            return Task.CompletedTask;
        };
}
