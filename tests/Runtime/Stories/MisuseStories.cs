namespace Specs;

[Stories("Misuse")]
public partial class MisuseStories
{
    private static Meta<Counter> Meta => new() { Tags = ["!test", "must-fail"] };

    public static Story<Counter> MisspelledArg =>
        Meta.Story(
            new()
            {
                Args = { ["Lable"] = "x" },
                Parameters = Says("\"Lable\" is not a parameter of Counter", "Did you mean Label?"),
            }
        );

    public static Story<Counter> UnreadArg =>
        Meta.Story(new() { Args = { ["Colour"] = "x" }, Parameters = Says("nothing read it", "Custom = true") });

    public static Story<Counter> ArgOfTheWrongType =>
        Meta.Story(
            new() { Args = { ["Start"] = "one" }, Parameters = Says("The arg Start is \"one\"", "is of type int") }
        );

    public static Story<Counter> BindWithoutAPair =>
        Meta.Story(
            new() { Args = { OnChange = Bind() }, Parameters = Says("Bind() is for a callback named XChanged") }
        );

    public static Story<Counter> NoSpy =>
        Meta.Story(
            new()
            {
                Play = t => t.Expect(t.Args.OnChange).Not.ToHaveBeenCalledAsync(),
                Parameters = Says("Add OnChange = Fn()"),
            }
        );

    public static Story<Counter> ImplementationOfTheWrongType =>
        Meta.Story(
            new()
            {
                Args = { OnChange = Fn((string text) => text) },
                Play = t => t.ClickAsync("Add"),
                Parameters = Says("OnChange was called with (1), but its implementation takes (string)"),
            }
        );

    public static Story<Counter> NeverMounted =>
        Meta.Story(new() { AutoMount = false, Parameters = Says("nothing mounted the story", "t.MountAsync()") });

    public static Story<Counter> WrapperWithoutContent =>
        Meta.Story(new() { Decorators = [Wrap<Themed>()], Parameters = Says("Wrap<Themed>() needs a layout") });

    public static Story<Counter> RouteOutsideTheApp =>
        Meta.Story(new() { Route = "https://example.invalid/", Parameters = Says("Give a path within the app") });

    public static Story<Counter> UnknownCulture =>
        Meta.Story(new() { Culture = "no such", Parameters = Says("The culture \"no such\" is not known") });

    public static Story<Counter> EmptyViewport =>
        Meta.Story(new() { Viewport = new(0, 0), Parameters = Says("new Viewport(375, 667)") });

    public static Story<Counter> NegativeTimeout =>
        Meta.Story(new() { Timeout = TimeSpan.FromSeconds(-3), Parameters = Says("Make it positive") });

    public static Story<Counter> Reloading =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    await t.Page.ReloadAsync();
                    await t.ShowsAsync("0");
                },
                Parameters = Says("lost its connection to Blazor", "t.MountAsync()"),
            }
        );
}
