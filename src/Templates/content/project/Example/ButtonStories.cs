namespace Company.Stories1.Example;

// dotnet test runs each story and each of its tests. dotnet run -- workbench shows them.
[Stories("Example/Button")]
public partial class ButtonStories
{
    static Meta<Button> Meta => new()
    {
        // Fn() is a spy, new for each test.
        Args = { Label = "Save", OnClick = Fn() },
        Tags = ["autodocs"],

        // Markup is the same on every machine, so its baselines came with this project. Screenshots you make yourself:
        // add | Snapshots.Screenshot, and run dotnet test -e STORYGEN_UPDATE=1, which also accepts any later change.
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Markup } },
    };

    public static Story<Button> Primary => Meta.Story(new() { Args = { Primary = true } })
        .Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        });

    public static Story<Button> Secondary => Meta.Story(new() { Args = { Label = "Cancel" } });

    public static Story<Button> Disabled => Primary.Extend(new() { Args = { Disabled = true } })
        .Test("cannot be pressed", async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeDisabledAsync());
}
