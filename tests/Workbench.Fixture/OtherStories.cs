namespace Fixture;

[Stories("Basics/Profile")]
public static partial class ProfileStories
{
    private static Meta<Profile> Meta => new();

    public static Story<Profile> Filled => Meta.Story(new()
    {
        Args = { ["Name"] = "Ada", ["Price"] = 1.5m, ["Color"] = "#336699", ["Owner"] = new Profile.Person("Grace", 85), ["IsActiveChanged"] = Bind() },
    });

    public static Story<Profile> Hidden => Meta.Story(new() { Tags = ["!dev", "!test"] });
}

[Stories("Edges/Trouble")]
public static partial class TroubleStories
{
    private static Meta<Trouble> Meta => new() { Tags = ["!test"] };

    public static Story<Trouble> Calm => Meta.Story();

    public static Story<Trouble> Mocked => Meta.Story(new() { Name = "<i>Mocked</i>", Http = http => http.When("https://weather.example/today").Respond("text/plain", "Sunny") });

    public static Story<Trouble> InRender => Meta.Story(new() { Args = { ["FailsAtOnce"] = true } });

    public static Story<Trouble> InLoader => Meta.Story(new() { Loaders = [_ => throw new InvalidOperationException("The loader failed.")] });

    public static Story<Trouble> InDeclaration => Meta.Story(new() { Route = Missing() });

    private static string Missing() => throw new InvalidOperationException("The declaration failed.");
}

[Stories("Edges/Static")]
public static partial class SignUpStories
{
    private static Meta<SignUp> Meta => new() { StaticRendering = true, Tags = ["!test"] };

    public static Story<SignUp> Form => Meta.Story();
}

[Stories("Edges/Echo")]
public static partial class EchoStories
{
    private static Meta<Echo> Meta => new() { Tags = ["!test"] };

    public static Story<Echo> Default => Meta.Story();

    public static Story<Echo> Static => Meta.Story(new() { StaticRendering = true });
}

[Stories("Edges/Referenced")]
public static partial class ReferencedStories
{
    private static Meta<Fixtures.Frame> Meta => new() { Tags = ["!test"] };

    public static Story<Fixtures.Frame> Default => Meta.Story();
}

[Stories("Edges/Addons")]
public static partial class AddonStories
{
    private static Meta<Counter> Meta => new() { Tags = ["!test"] };

    public static Story<Counter> Nameless => Meta.Story(new() { Parameters = { ["a11y"] = new AccessibilityOptions { Mode = AccessibilityMode.Error } } });

    public static Story<Counter> Pictured => Meta.Story(new()
    {
        Args = { ["Label"] = "Add" },
        Viewport = new(300, 100),
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Screenshot } },
    });
}
