using Microsoft.AspNetCore.Components.Forms;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Sources;

namespace WorkbenchSpecs;

[TestClass]
public sealed class SourceTests
{
    [TestMethod]
    [DataRow("static S A => M(() => { a(); b(); });")]
    [DataRow("static S A => M(\";\", '}', @\"\\\", \"\"\"a\";)\"\"\") /* ; */ // );\n    .T($\"{x[\"k\"]};\");")]
    [DataRow("static S A { get; } = new() { B = 1 };")]
    [DataRow("static S A\n{\n    get { return b; }\n}")]
    public void A_member_ends_where_the_compiler_says(string member)
    {
        Assert.AreEqual(
            member,
            CSharpText.Member([.. $"{member}\n\nstatic S Next => N();".Split('\n').Select(line => "    " + line)])
        );
        Assert.AreEqual(member, string.Concat(CSharpText.Colour(member).Select(piece => piece.Text)));
    }

    [TestMethod]
    [DataRow("S A => M(@<p>It's :) {</p>);", "S B => N();")]
    [DataRow(
        "S A => M(new()\n{\n    Render = t =>\n        @<p>\"</p>,\n\n})\n    .Test(x);",
        "[Obsolete] S B => N();"
    )]
    [DataRow("Tests A =>\n[\n    B.Test(x),\n];", "@* Next *@")]
    public void A_member_in_Razor_ends_with_its_indentation(string member, string next) =>
        Assert.AreEqual(
            member,
            CSharpText.IndentedMember([.. $"{member}\n\n{next}".Split('\n').Select(line => "    " + line), "}"])
        );

    [TestMethod]
    public void Summaries_come_from_the_source_or_from_the_file_of_a_package()
    {
        using var edits = new Edits();
        var summaries = new Summaries(edits);

        Assert.AreEqual(
            "Gets the name of the arg to reset, or `null` for all.",
            summaries.Of(typeof(ControlsTable).GetProperty(nameof(ControlsTable.OnReset))!)
        );
        Assert.AreEqual("What to list.", summaries.Of(typeof(Sidebar).GetProperty(nameof(Sidebar.Tree))!));
        Assert.StartsWith("The tree of stories", summaries.Of(typeof(Sidebar)));
        Assert.Contains("value of the input", summaries.Of(typeof(InputText).GetProperty(nameof(InputText.Value))!)!);
        Assert.IsNull(summaries.Of(typeof(TestSummary).GetProperty(nameof(TestSummary.OnStop))!));
    }
}
