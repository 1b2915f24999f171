namespace MudBlazor.Stories;

[Stories("MudBlazor/Button")]
public partial class ButtonStories
{
    static Meta<MudButton> Meta => new()
    {
        Args = { ChildContent = "Save", Color = Color.Primary, OnClick = Fn() },
    };

    public static Story<MudButton> Filled => Meta.Story(new() { Args = { Variant = Variant.Filled } });

    public static Story<MudButton> Outlined => Meta.Story(new() { Args = { Variant = Variant.Outlined, StartIcon = Icons.Material.Filled.Save } });

    public static Story<MudButton> Disabled => Filled.Extend(new() { Args = { Disabled = true } })
        .Test("is disabled", async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeDisabledAsync());

    public static Tests Behaviour =>
    [
        Each(Filled, Outlined).Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        }),
    ];
}
