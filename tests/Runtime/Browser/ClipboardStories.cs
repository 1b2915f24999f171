using Microsoft.JSInterop;

namespace Specs;

[Stories("Clipboard")]
public partial class ClipboardStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            Args =
            {
                Html =
                    """<input id="from" value="tea"><input id="to"><p id="text"><b>bold</b></p><div id="rich" contenteditable></div><iframe srcdoc="<input>"></iframe>""",
            },
        };

    public static Story<Probe> Scripts =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        OnClick = Do(probe =>
                            probe.Get<IJSRuntime>().InvokeVoidAsync("navigator.clipboard.writeText", "A-17").AsTask()
                        ),
                    },
                }
            )
            .Test("a component writes text", async t =>
            {
                await HoldsAsync(t, "");
                await t.ClickAsync();
                await HoldsAsync(t, "A-17");
                Assert.AreEqual(
                    "granted",
                    await t.Page.EvaluateAsync<string>(
                        "navigator.permissions.query({ name: 'clipboard-read' }).then(status => status.state)"
                    )
                );
            })
            .Test("items keep their types", async t =>
            {
                await t.Page.EvaluateAsync(
                    "navigator.clipboard.write([new ClipboardItem({ 'text/plain': Promise.resolve('a'), 'image/png': "
                        + "new Blob(['123'], { type: 'image/png' }) })])"
                );
                await HoldsAsync(t, "a");
                Assert.AreEqual(
                    3,
                    await t.Page.EvaluateAsync<int>(
                        "navigator.clipboard.read().then(([item]) => item.getType('image/png')).then(blob => blob.size)"
                    )
                );
                await RunOnAsync(
                    t,
                    "#to",
                    "input.onpaste = event => { event.preventDefault(); input.value = "
                        + "event.clipboardData.files[0].type; }"
                );
                await PasteAsync(t, "image/png");
            })
            .Test("a type that the browser refuses is refused", async t =>
                Assert.AreEqual(
                    "NotAllowedError",
                    await t.Page.EvaluateAsync<string>(
                        "navigator.clipboard.write([new ClipboardItem({ 'application/json': "
                            + "'1' })]).catch(error => error.name)"
                    )
                )
            )
            .TestEach(
                "execCommand copies",
                ["", "input.oncopy = event => event.stopPropagation()"],
                async (t, handler) =>
                {
                    await RunOnAsync(
                        t,
                        "#from",
                        $"{handler}; input.select(); document.execCommand('copy'); input.setSelectionRange(0, 0); "
                            + "input.blur()"
                    );
                    await HoldsAsync(t, "tea");
                }
            )
            .Test("a frame shares it", async t =>
            {
                await t.ClickAsync();
                await HoldsAsync(t, "A-17");
                var input = t.Canvas.FrameLocator("iframe").Locator("input");
                await input.PressAsync("ControlOrMeta+v");
                await t.Expect(input).ToHaveValueAsync("A-17");
            });

    public static Story<Probe> Keys =>
        Meta.Story()
            .Test("cut and paste", async t =>
            {
                await PressOnAllAsync(t, "#from", "x");
                await t.Expect(t.Canvas.Locator("#from")).ToHaveValueAsync("");
                await HoldsAsync(t, "tea");
                await PasteAsync(t, "tea");
            })
            .Test("markup reaches an editor", async t =>
            {
                await PressOnAllAsync(t, "#text", "c");
                await t.Canvas.Locator("#rich").PressAsync("ControlOrMeta+v");
                await t.Expect(t.Canvas.Locator("#rich b")).ToHaveTextAsync("bold");
                await PasteAsync(t, "bold");
            })
            .Test("a copy handler sets the data", async t =>
            {
                await RunOnAsync(
                    t,
                    "#from",
                    "input.oncopy = event => { event.clipboardData.setData('text/plain', `own ${event.isTrusted}`); "
                        + "return false; }"
                );
                await PressOnAllAsync(t, "#from", "c");
                await PasteAsync(t, "own true");
            })
            .TestEach(
                "the browser's own is never pasted",
                ["", "event.stopPropagation()", "event.stopImmediatePropagation()", "event.cancelBubble = true"],
                async (t, stop) =>
                {
                    await PressOnAllAsync(t, "#from", "c");
                    await t.Page.EvaluateAsync("navigator.clipboard.writeText('mine')");
                    await RunOnAsync(t, "#to", $"input.onpaste = event => {{ {stop} }}");
                    await PasteAsync(t, "mine");
                }
            );

    internal static Task HoldsAsync(StoryContext t, string text) =>
        t.WaitForAsync(async () =>
            Assert.AreEqual(text, await t.Page.EvaluateAsync<string>("navigator.clipboard.readText()"))
        );

    internal static async Task PressOnAllAsync(StoryContext t, string selector, string key)
    {
        await t.Canvas.Locator(selector).SelectTextAsync();
        await t.Page.Keyboard.PressAsync($"ControlOrMeta+{key}");
    }

    internal static async Task PasteAsync(StoryContext t, string expected)
    {
        await t.Canvas.Locator("#to").PressAsync("ControlOrMeta+v");
        await t.Expect(t.Canvas.Locator("#to")).ToHaveValueAsync(expected);
    }

    private static async Task RunOnAsync(StoryContext t, string selector, string script) =>
        await t.Canvas.Locator(selector).EvaluateAsync($"input => {{ {script} }}");
}
