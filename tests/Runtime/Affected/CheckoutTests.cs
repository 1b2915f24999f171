using StoryGen.Affected;
using StoryGen.Journal;
using static Specs.Affected.ReachTests;

namespace Specs.Affected;

[TestClass]
public sealed class CheckoutTests
{
    private const string OfCard = "ByName Card Counted Scanner Served";

    [TestMethod]
    public void Nothing_runs_without_a_difference()
    {
        using var checkout = new Checkout();

        Assert.AreEqual("", checkout.Affected());
    }

    [TestMethod]
    public void A_change_counts_whether_untracked_staged_or_committed()
    {
        using var checkout = new Checkout(("App/Card.razor", null));
        Assert.AreEqual(OfCard, checkout.Affected());

        checkout.Git("add", "--all");
        Assert.AreEqual(OfCard, checkout.Affected());

        checkout.Git(
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgSign=false",
            "commit",
            "--message",
            "Add the card"
        );
        Assert.AreEqual("", checkout.Affected());
        Assert.AreEqual(OfCard, checkout.Affected("HEAD~1"));
        Assert.AreEqual(OfCard, checkout.Affected(":/The past"));
    }

    [TestMethod]
    public void A_change_counts_that_git_was_told_to_overlook()
    {
        using var assumed = new Checkout(Checkout.Touched("App/Card.razor"));
        assumed.Git("update-index", "--assume-unchanged", "App/Card.razor");
        Assert.AreEqual(OfCard, assumed.Affected());

        using var ignored = new Checkout((".gitignore", "Card.razor"));
        ignored.Write(".gitignore", "Card.razor");
        Assert.AreEqual(OfCard, ignored.Affected());
    }

    [TestMethod]
    public void A_renamed_file_runs_all()
    {
        using var checkout = new Checkout(
            ("App/Card.razor", null),
            ("App/Tile.razor", Checkout.Read("App/Card.razor"))
        );
        checkout.Git("add", "--all");

        AssertAll("App/Tile.razor was deleted or renamed", checkout.Affected());
    }

    [TestMethod]
    [DataRow("App/Card.razor")]
    [DataRow("App/Code/Unit.cs")]
    public void A_build_that_is_older_than_its_sources_runs_all(string file)
    {
        // The edit is committed, so git sees no difference.
        using var checkout = new Checkout(Checkout.Touched(file));
        checkout.Git("checkout", "--", file);

        AssertAll($"{file} has changed since the build", checkout.Affected());
    }

    [TestMethod]
    public void Under_hot_reload_an_edit_counts_with_what_it_adds()
    {
        using var checkout = new Checkout();
        checkout.Write("App/Card.razor", "<p>Other</p>");
        Assert.AreEqual(OfCard, checkout.Affected(isHotReloaded: true));

        checkout.Write(
            "App/Code/Spare.cs",
            Checkout.Read("App/Code/Spare.cs").Replace("1;", "1; public static string Rounded(this int value) => \"\";")
        );
        Assert.Contains("Price", checkout.Affected(isHotReloaded: true));
    }

    [TestMethod]
    [DataRow("no-such-branch", "which is not a revision")]
    [DataRow("HEAD..HEAD", "which is not a revision")]
    [DataRow("HEAD:App", "which is not a revision")]
    [DataRow("--output=file", "which git would take for an option")]
    public void A_value_that_is_no_revision_is_an_error(string revision, string why)
    {
        using var checkout = new Checkout();

        Assert.StartsWith(
            $"STORYGEN_CHANGED is \"{revision}\", {why}",
            Assert.ThrowsExactly<StoryException>(() => checkout.Affected(revision)).Message
        );
    }

    [TestMethod]
    public void A_shallow_clone_runs_all_even_without_the_revision()
    {
        using var checkout = new Checkout();
        checkout.Git("clone", "--depth", "1", new Uri(checkout.Root).AbsoluteUri, "clone");

        Assert.Contains(
            "shallow clone",
            new AffectedTests("origin/other", Checkout.Assembly, Path.Join(checkout.Root, "clone"), []).Everything!
        );
    }

    [TestMethod]
    public void A_folder_without_a_repository_runs_all()
    {
        using var checkout = new Checkout();
        Directory.Move(Path.Join(checkout.Root, ".git"), Path.Join(checkout.Root, "moved"));

        AssertAll("git rev-parse failed", checkout.Affected());
    }

    [TestMethod]
    public void A_project_without_symbols_runs_all()
    {
        using var checkout = new Checkout();
        var output = Directory.CreateDirectory(Path.Join(checkout.Root, ".git", "output")).FullName;
        foreach (var file in (string[])["Shop.dll", "Shop.Fixture.Specs.dll", "Shop.Fixture.Specs.deps.json"])
        {
            File.Copy(Path.Join(Path.GetDirectoryName(Checkout.Assembly), file), Path.Join(output, file));
        }

        Assert.AreEqual(
            "Shop.dll has no portable or embedded PDB that matches it",
            new AffectedTests("HEAD", Path.Join(output, "Shop.Fixture.Specs.dll"), checkout.Root, []).Everything
        );
    }
}
