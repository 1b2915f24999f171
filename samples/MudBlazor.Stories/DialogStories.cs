namespace MudBlazor.Stories;

[Stories("MudBlazor/Dialog")]
public partial class DialogStories
{
    // MoveTask.razor is in this project, where no generator can see it, so its args are set by name.
    static Meta<MoveTask> Meta => new() { Args = { ["OnMove"] = OnMove } };

    static Spy OnMove { get; } = Fn();

    public static Story<MoveTask> WithSelect => Meta.Story(new()
    {
        Play = async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Move task" }).ClickAsync();
            await t.Expect(t.Page.GetByRole(AriaRole.Dialog)).ToBeVisibleAsync();
        },
    })
        .Test("moves to the chosen list", async t =>
        {
            var dialog = t.Page.GetByRole(AriaRole.Dialog);
            await dialog.GetByRole(AriaRole.Combobox).ClickAsync();
            await t.Page.GetByRole(AriaRole.Option, new() { Name = "Someday" }).ClickAsync();

            // MudSelect closes its list before it takes the value.
            await t.Expect(dialog.GetByRole(AriaRole.Combobox)).ToHaveValueAsync("Someday");
            await dialog.GetByRole(AriaRole.Button, new() { Name = "Move" }).ClickAsync();

            await t.Expect(OnMove).ToHaveBeenCalledWithAsync("Someday");
            await t.Expect(dialog).ToBeHiddenAsync();
        })
        .Test("can be cancelled", async t =>
        {
            await t.Page.GetByRole(AriaRole.Button, new() { Name = "Cancel" }).ClickAsync();
            await t.Expect(t.Page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
            await t.Expect(OnMove).Not.ToHaveBeenCalledAsync();
        });
}
