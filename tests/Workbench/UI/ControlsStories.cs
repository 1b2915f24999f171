using StoryGen.Workbench.Addresses;

namespace WorkbenchSpecs;

[Stories("Panels/Controls")]
public static partial class ControlsStories
{
    private static Meta<ControlsTable> Meta => new() { Args = { OnEdit = Fn(), OnReset = Fn() }, Tags = ["autodocs"] };

    public static Story<ControlsTable> EveryKind =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        Controls =
                        [
                            new("Label", ControlKind.Text, "Save")
                            {
                                TypeName = "string",
                                Description = "The text of the `button`.",
                                IsRequired = true,
                                IsChanged = true,
                            },
                            new("Count", ControlKind.Number, "3")
                            {
                                TypeName = "int",
                                Default = "0",
                                Problem = "Count cannot be \"1.5\", which is not a valid int.",
                            },
                            new("Primary", ControlKind.Boolean, "true") { TypeName = "bool", Default = "false" },
                            new("Size", ControlKind.Radio, "Small") { TypeName = "Size", Options = ["Small", "Large"] },
                            new("Day", ControlKind.Select, null)
                            {
                                TypeName = "DayOfWeek?",
                                Options = ["Monday", "Tuesday"],
                                IsNullable = true,
                            },
                            new("Due", ControlKind.Date, "2030-01-31") { TypeName = "DateOnly" },
                            new("Sent", ControlKind.DateTime, "2030-01-31T09:30:00") { TypeName = "DateTime" },
                            new("Color", ControlKind.Color, "#f80") { TypeName = "string" },
                            new("Owner", ControlKind.Json, "{\n  \"Name\": \"Ada\"\n}") { TypeName = "Person" },
                            new("OnClick", ControlKind.None, "Fn()") { TypeName = "EventCallback" },
                        ],
                    },
                }
            )
            .Test("reports edits and resets", async t =>
            {
                await t.Canvas.GetByRole(AriaRole.Switch).UncheckAsync();
                await t.Expect(t.Args.OnEdit).ToHaveBeenLastCalledWithAsync(new ArgEdit("Primary", "false"));
                await t.Canvas.GetByRole(AriaRole.Radio, new() { Name = "Large" }).CheckAsync();
                await t.Expect(t.Args.OnEdit).ToHaveBeenLastCalledWithAsync(new ArgEdit("Size", "Large"));
                await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Reset Label" }).ClickAsync();
                await t.Expect(t.Args.OnReset).ToHaveBeenLastCalledWithAsync("Label");
                await t.Expect(t.Canvas.GetByLabel("Pick Color")).ToHaveValueAsync("#ff8800");
            });

    public static Story<ControlsTable> None => Meta.Story();
}
