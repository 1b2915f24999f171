namespace Specs;

[Stories("Unfinished/Script elements")]
public partial class ScriptElementStories
{
    private const string Greeter = "_content/Fixtures/greeter.js";
    private const string Foreign = "https://cdn.invalid/chart.js";

    private static Meta<Probe> Meta => new() { Strict = true, Tags = ["!test"] };

    public static Story<Probe> Module =>
        Meta.Story(new() { Tags = ["test"], Render = _ => Script(Greeter, "module") })
            .Test("has run before play", async t =>
            {
                await t.Page.EvaluateAsync("document.querySelector('button').click()");
                Assert.AreEqual("Hello", await t.Output.TextContentAsync());
            });

    public static Story<Probe> Broken =>
        Meta.Story(
            new()
            {
                Render = _ => Script(Foreign),
                Http = http =>
                    http.When(Foreign)
                        .Respond(async () =>
                        {
                            await Task.Delay(400);
                            return new HttpResponseMessage
                            {
                                Content = new StringContent(
                                    "throw new Error('It broke late.')",
                                    null,
                                    "text/javascript"
                                ),
                            };
                        }),
                Tags = ["must-fail"],
                Parameters = Says("Script error.", "crossorigin", "!Also:"),
            }
        );

    public static Story<Probe> BrokenInMarkup =>
        Broken.Extend(
            new()
            {
                Render = _ => Html($"""<script src="{Foreign}" crossorigin></script>"""),
                Parameters = Says("It broke late.", "!Also:"),
            }
        );

    public static Story<Probe> Missing =>
        Meta.Story(
            new()
            {
                Render = _ => Script("gone.js"),
                Tags = ["must-fail"],
                Parameters = Says("/gone.js was not found"),
            }
        );

    public static Story<Probe> Held =>
        NotWaitedFor.Extend(new() { Render = _ => Script(Foreign), Http = http => http.When(Foreign).NeverRespond() });

    public static Story<Probe> HeldOnItsOwnSite =>
        NotWaitedFor.Extend(
            new() { Render = _ => Script("chart.js"), Http = http => http.When("/chart.js").NeverRespond() }
        );

    public static Story<Probe> Blocked => NotWaitedFor.Extend(new() { Render = _ => Script(Foreign) });

    public static Story<Probe> Data =>
        NotWaitedFor.Extend(
            new() { Render = _ => Script(Greeter, "text/template"), Parameters = Says("!Waited", "!page") }
        );

    public static Story<Probe> FromInnerHtml =>
        NotWaitedFor.Extend(
            new()
            {
                Play = t =>
                    t.Output.EvaluateAsync(
                        "(output, html) => output.innerHTML = html",
                        $"""<script src="{Greeter}"></script>"""
                    ),
            }
        );

    private static Story<Probe> NotWaitedFor => Meta.Story(new() { Tags = ["must-say"], Parameters = Says("!Waited") });

    private static RenderFragment Script(string address, string? type = null) =>
        builder =>
        {
            builder.OpenElement(0, "script");
            builder.AddAttribute(1, "type", type);
            builder.AddAttribute(2, "src", address);
            builder.CloseElement();
            builder.OpenComponent<Probe>(3);
            builder.CloseComponent();
        };
}
