using StoryGen.Affected;

namespace Specs.Affected;

[TestClass]
public sealed class ReachTests
{
    // ByName and Scanner use reflection, Counted uses generated code, Served has InApp, and Site renders the router.
    private const string OfPrice = "ByName Counted Price Scanner Served";
    private const string OfNone = "ByName Counted Scanner Served";

    [TestMethod]
    [DataRow(
        "App/Badge.razor",
        "Badge ByName Card Counted Scanner Served",
        DisplayName = "Markup alone, and a parent whose story is in Razor"
    )]
    [DataRow("App/Card.razor", "ByName Card Counted Scanner Served", DisplayName = "Not the children")]
    [DataRow(
        "App/Chart.razor",
        "ByName Chart Counted Menu Scanner Served",
        DisplayName = "DynamicComponent with typeof"
    )]
    [DataRow("App/Price.razor.cs", OfPrice, DisplayName = "Code-behind")]
    [DataRow("App/Price.Fields.cs", OfPrice, DisplayName = "A part whose only method is a nested type's")]
    [DataRow("App/Code/Limits.cs", OfPrice, DisplayName = "An inlined constant")]
    [DataRow("App/Code/Sizes.cs", OfPrice, DisplayName = "A constant in a constant")]
    [DataRow("App/Code/Rates.cs", OfPrice, DisplayName = "A decimal constant")]
    [DataRow("App/Code/Unit.cs", OfPrice, DisplayName = "An enum cast to a number")]
    [DataRow("App/Code/IPrices.cs", OfPrice, DisplayName = "A type with no method body")]
    [DataRow("App/Code/Prices.cs", OfPrice, DisplayName = "An implementation that nothing names")]
    [DataRow(
        "App/Code/Café menu.cs",
        "ByName Counted Menu Scanner Served",
        DisplayName = "A generic argument, in a file with an unusual name"
    )]
    [DataRow("App/Code/Converter.cs", "ByName Counted Menu Scanner Served", DisplayName = "An attribute's argument")]
    [DataRow("App/Code/Spare.cs", OfNone, DisplayName = "A type that nothing uses")]
    [DataRow("App/Home.razor", OfNone + " Site", DisplayName = "A page, through the router")]
    [DataRow("App/Frame.razor", OfNone + " Site", DisplayName = "The router's layout")]
    [DataRow("App/Card.razor.css", "ByName Card Scanner Served", DisplayName = "Scoped CSS with ::deep")]
    [DataRow("App/Badge.razor.css", "Badge ByName Card Scanner Served", DisplayName = "Scoped CSS of a child")]
    [DataRow(
        "App/Chart.razor.js",
        "ByName Chart Map Menu Scanner Served",
        DisplayName = "A script that another component imports"
    )]
    [DataRow(
        "App/Badge.razor.js",
        "Badge ByName Card Chart Map Menu Scanner Served",
        DisplayName = "A script that another script imports"
    )]
    [DataRow("Stories/CardStories.razor", "ByName Card Counted Scanner Served", DisplayName = "Stories in Razor")]
    public void A_change_reaches_its_users(string file, string expected)
    {
        using var checkout = new Checkout(Checkout.Touched(file));

        Assert.AreEqual(expected, checkout.Affected());
    }

    [TestMethod]
    [DataRow("Stories/Setup.cs", "it is in the preview (Setup: Stories/Setup.cs has changed)")]
    [DataRow("Stories/Clock.cs", "it is in the preview (Setup → Clock: ")]
    [DataRow("App/Program.cs", "it starts the app, where Program: App/Program.cs has changed")]
    [DataRow("App/Code/Stock.cs", "it starts the app, where Program → ")]
    [DataRow("App/Fonts.razor", "Program → App → Fonts: ")]
    [DataRow(
        "App/Code/Controller.cs",
        "a library can find OrdersController by Microsoft.AspNetCore.Mvc.ControllerBase"
    )]
    [DataRow("App/Code/Callbacks.cs", "any script can call Callbacks.Ping")]
    [DataRow("App/Code/Startup.cs", "it is in a module initializer")]
    [DataRow("App/Code/EventHandlers.cs", "EventHandlers tells Razor how to compile any markup")]
    [DataRow("App/_Imports.razor", "has usings or attributes for the whole project")]
    [DataRow("App/Shop.csproj", "App/Shop.csproj has changed, and is not a compiled source")]
    [DataRow("App/wwwroot/fonts.css", "App/wwwroot/fonts.css has changed, and is not a compiled source")]
    public void A_change_to_what_all_share_runs_all(string file, string reason)
    {
        using var checkout = new Checkout(Checkout.Touched(file));

        AssertAll(reason, checkout.Affected());
    }

    [TestMethod]
    [DataRow(
        "public static class More { public static string Rounded(this int value) => \"\"; }",
        DisplayName = "A better overload of an extension"
    )]
    [DataRow(
        "public static class More { extension(int value) { public string Rounded() => \"\"; } }",
        DisplayName = "An extension block"
    )]
    [DataRow(
        "public partial class ListPrices { public override string ToString() => string.Empty; }",
        DisplayName = "A part of a class"
    )]
    [DataRow("public static class Rates { }", DisplayName = "A type whose name now means another")]
    public void What_a_file_has_lost_reaches_its_former_users(string lost)
    {
        using var removed = new Checkout(("App/Code/Spare.cs", Checkout.Read("App/Code/Spare.cs") + lost));
        using var onlyAComment = new Checkout(
            ("App/Code/Spare.cs", Checkout.Read("App/Code/Spare.cs") + $"/* {lost} */")
        );

        Assert.AreEqual(OfPrice, removed.Affected());
        Assert.AreEqual(OfNone, onlyAComment.Affected());
    }

    [TestMethod]
    public void An_overload_that_a_remaining_class_has_lost_reaches_its_former_users()
    {
        using var checkout = new Checkout(
            (
                "App/Code/Spare.cs",
                Checkout
                    .Read("App/Code/Spare.cs")
                    .Replace(
                        "1;",
                        "1; public static (int, int) Rounded<T>(this T value, int digits = 0) where T : "
                            + "struct => default;"
                    )
            )
        );

        Assert.AreEqual(OfPrice, checkout.Affected());
    }

    [TestMethod]
    [DataRow("App/Code/Spare.cs", "global using Text = string;", "for the whole project")]
    [DataRow(
        "App/Code/Spare.cs",
        "class Hooks { [Preview] public static Preview Project => new(); }",
        "no longer has [Preview]"
    )]
    [DataRow(
        "App/Code/Spare.cs",
        "class Check : AbstractValidator<Order> { }",
        "no longer has \"Check : AbstractValidator\""
    )]
    [DataRow(
        "App/Code/Spare.cs",
        "static class More { public static void Deconstruct(this Order order, out int a, out int b) { } }",
        "calls without naming it"
    )]
    [DataRow(
        "App/Code/Spare.cs",
        "class Money { public static implicit operator Money(int cents) => new(); }",
        "calls without naming it"
    )]
    [DataRow("App/Home.razor", "@page \"/home\"", "the routes in App/Home.razor may have changed")]
    [DataRow("App/Badge.razor.css", "@font-face { font-family: serif; }", "@font-face, which is not scoped")]
    [DataRow("App/Badge.razor.css", "b { color: red;", "something unclosed")]
    [DataRow("App/Badge.razor.css", "b { } /* old", "something unclosed")]
    [DataRow("App/Gone.razor", "<p />", "App/Gone.razor was deleted or renamed")]
    [DataRow("App/Words.resx", "<root />", "App/Words.resx was deleted or renamed")]
    public void A_past_that_reached_further_runs_all(string file, string past, string reason)
    {
        using var checkout = new Checkout((file, past));

        AssertAll(reason, checkout.Affected());
    }

    [TestMethod]
    [DataRow(
        "App/Badge.razor.js",
        "App/wwwroot/site.js",
        "import '../Badge.razor.js';",
        "App/wwwroot/site.js may load it"
    )]
    [DataRow(
        "App/Badge.razor.js",
        "App/wwwroot/site.js",
        "import(`../${name}.razor.js`);",
        "App/wwwroot/site.js may load it"
    )]
    [DataRow(
        "App/Badge.razor.css",
        "App/Scopes.props",
        "<None Update='Card.razor.css' CssScope='shared' />",
        "App/Scopes.props may give other components its scope"
    )]
    public void A_components_file_that_is_shared_runs_all(string file, string other, string text, string reason)
    {
        using var checkout = new Checkout(Checkout.Touched(file), (other, text));
        checkout.Write(other, text);

        AssertAll(reason, checkout.Affected());
    }

    [TestMethod]
    public void A_page_that_has_lost_its_route_reaches_routers()
    {
        // Below the selection, where the fixture's App would make every test run anyway.
        using var checkout = new Checkout(("App/Counted.razor", "@page \"/counted\""));
        var (tree, graph) = (WorkingTree.Compare(checkout.Root, "HEAD"), new CodeGraph(Checkout.Assembly));
        var changed = new ChangedCode(tree, graph, new(tree, graph.Projects));
        changed.Read([.. tree.Changed]);

        Assert.AreEqual(
            "SiteStories → Site → App: the routes in App/Counted.razor may have changed",
            Reach.Of(changed, graph).From(graph.Types.Single(type => type.Name == "SiteStories"))
        );
    }

    [TestMethod]
    public void A_private_member_that_a_file_has_lost_reaches_nothing_else()
    {
        using var checkout = new Checkout(
            ("App/Code/Spare.cs", Checkout.Read("App/Code/Spare.cs").Replace("1;", "1; static int Rounded() => 2;"))
        );

        Assert.AreEqual(OfNone, checkout.Affected());
    }

    [TestMethod]
    public void A_baseline_reaches_its_own_test()
    {
        using var checkout = new Checkout(
            ("Stories/__baselines__/v1/card--plain-d0628820.story-9241a684.any.html", "<div />")
        );
        checkout.Write("Stories/__baselines__/v1/map--plain-e3d05d7b.story-9241a684.any.yml", "- img");
        Assert.AreEqual("Card Map", checkout.Affected());

        checkout.Write("Stories/__baselines__/v1/gone--plain-00000000.story-9241a684.any.yml", "- img");
        AssertAll("gone--plain", checkout.Affected());
    }

    [TestMethod]
    public void The_reason_is_the_way_to_the_change()
    {
        using var checkout = new Checkout(Checkout.Touched("App/Badge.razor"));
        var found = checkout.Find();

        Assert.AreEqual("CardStories → Card → Badge: App/Badge.razor has changed", Checkout.Why(found, "Card"));
        Assert.AreEqual(
            "ByNameStories → ByName: it uses Type.GetType, which can find any type, and App/Badge.razor has changed",
            Checkout.Why(found, "ByName")
        );
    }

    internal static void AssertAll(string reason, string affected)
    {
        Assert.StartsWith("All: ", affected);
        Assert.Contains(reason, affected);
    }
}
