using TaskApp.Controls;

namespace TaskApp.Specs;

[Stories("Controls/Button")]
public partial class ButtonStories
{
    static Meta<Button> Meta => new() { Args = { Label = "Save" } };

    public static Story<Button> Small => Meta.Story(new() { Args = { Size = Size.Small } });

    public static Story<Button> Large => Meta.Story(new() { Args = { Size = Size.Large } });
}
