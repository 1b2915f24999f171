#if (ComponentNamespace != "")
using Company.Components;

#endif
namespace Company.Stories1;

[Stories]
public partial class Component1Stories
{
    static Meta<Component1> Meta => new()
    {
        // The parameters that all stories share, such as Label = "Save" or OnClick = Fn().
        Args = { },
        Tags = ["autodocs"],
    };

    public static Story<Component1> Default => Meta.Story()
        .Test("shows something", async t => await t.Expect(t.Canvas).ToBeVisibleAsync());
}
