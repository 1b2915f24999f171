namespace MudBlazor.Stories;

[Stories("MudBlazor/Select")]
public partial class SelectStories
{
    static Meta<MudSelect<string>> Meta => new()
    {
        Args = { Label = "Priority", Variant = Variant.Outlined, Value = "Normal", ValueChanged = Bind(), ChildContent = Priorities },
    };

    public static Story<MudSelect<string>> Closed => Meta.Story();

    // The options are in a popover, so they are looked for in the whole page.
    public static Story<MudSelect<string>> Open => Meta.Story(new()
    {
        Play = async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Combobox).ClickAsync();
            await t.Expect(t.Page.GetByRole(AriaRole.Option)).ToHaveTextAsync(["Low", "Normal", "High"]);
        },
    })
        .Test("chooses an option", async t =>
        {
            await t.Page.GetByRole(AriaRole.Option, new() { Name = "High" }).ClickAsync();
            await t.Expect(t.Args.ValueChanged).ToHaveBeenLastCalledWithAsync("High");
            await t.Expect(t.Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();
        })
        .Test("closes on Escape", async t =>
        {
            await t.Page.Keyboard.PressAsync("Escape");
            await t.Expect(t.Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();
            await t.Expect(t.Args.ValueChanged).Not.ToHaveBeenCalledAsync();
        });
}
