using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Addresses;

namespace WorkbenchSpecs;

[TestClass]
public sealed class SettingTests
{
    private static readonly Team Crew = new("Crew", [new("Ada", 36)], IsOpen: false);

    [TestMethod]
    public void Any_text_under_any_name_comes_back_from_an_address()
    {
        string[] pieces =
        [
            "!",
            "true",
            "!null",
            "!json(",
            ")",
            ";",
            ":",
            "%",
            "%3B",
            "+",
            " ",
            "&",
            "#",
            "fff",
            "=",
            ".",
            "[",
            "\n",
            "é",
            "😀",
            "<",
            "\"",
        ];
        var random = new Random(7);
        for (var round = 0; round < 2000; round++)
        {
            var (name, text) = (
                "a" + string.Concat(random.GetItems(pieces, random.Next(3))),
                string.Concat(random.GetItems(pieces, random.Next(5)))
            );
            var setting = new Setting(name, typeof(string), null, null);
            var written = Address.Parse("") with
            {
                Id = "x--y:z@é",
                Args = new Assignments("other:1").With(name, setting.TokenFor(text)),
            };

            var read = Address.Parse(new Uri("http://localhost/" + written).Query);

            Assert.AreEqual(written, read);
            Assert.AreEqual(text, setting.Read(read.Args.Of(name).Single(), current: null), written.ToString());
        }
    }

    [TestMethod]
    [DataRow(typeof(int), "007", "7")]
    [DataRow(typeof(double), "-1.5", "-1.5")]
    [DataRow(typeof(bool), "!true", "true")]
    [DataRow(typeof(int?), "!undefined", null)]
    [DataRow(typeof(string), "!rgba(1,2,3,0.5)", "rgba(1,2,3,0.5)")]
    [DataRow(typeof(DateTime), "!date(2030-01-31T09:30:00.000Z)", "2030-01-31T09:30:00")]
    [DataRow(typeof(DateOnly), "!date(2030-01-31T23:30:00.000Z)", "2030-01-31")]
    [DataRow(typeof(DayOfWeek), "monday", "Monday")]
    [DataRow(typeof(FileShare), "Read, Delete", "Read, Delete")]
    public void Storybook_s_values_are_read_as_the_type_of_the_arg(Type type, string token, string? expected)
    {
        var value = new Setting("A", type, null, null).Read(new($"A:{token}"), current: null);

        Assert.AreEqual(expected, Values.ToText(value));
        Assert.IsTrue(value is null || type.IsInstanceOfType(value));
    }

    [TestMethod]
    [DataRow(typeof(int), "A:1.5", "not a valid int")]
    [DataRow(typeof(int), "A:99999999999", "not a valid int")]
    [DataRow(typeof(int), "A:!null", "cannot be null")]
    [DataRow(typeof(DayOfWeek), "A:9", "Choose from")]
    [DataRow(typeof(DateOnly), "A:soon", "not a valid DateOnly")]
    [DataRow(typeof(Action), "A:x", "cannot be set here")]
    [DataRow(typeof(Stream), "A:!json({})", "cannot be set here")]
    [DataRow(typeof(Team), "A.Typo:1", "Typo")]
    [DataRow(typeof(Team), "A.Members[5].Age:1", "has no part")]
    [DataRow(typeof(Team), "A.Members[-1]:1", "has no part")]
    [DataRow(typeof(Team), "A.Name.First:x", "has no part")]
    public void Wrong_values_are_refused(Type type, string assignment, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .ThrowsExactly<InputException>(() =>
                    new Setting("A", type, null, null).Read(new(assignment), type == typeof(Team) ? Crew : null)
                )
                .Message
        );

    [TestMethod]
    public void Parts_are_set_on_a_copy()
    {
        var setting = new Setting("A", typeof(Team), Crew, null);

        var team = (Team)
            new Assignments("A.isOpen:!true;A.Members[0].Age:37;A.Members[].Name:Bo").All.Aggregate(
                (object?)Crew,
                (value, part) => setting.Read(part, value)
            )!;

        Assert.IsTrue(team.IsOpen);
        CollectionAssert.AreEqual(new Member[] { new("Ada", 37), new("Bo", 0) }, team.Members);
        Assert.AreEqual(new("Ada", 36), Crew.Members.Single());
    }

    [TestMethod]
    public void A_sequence_without_an_end_gets_no_editor()
    {
        var endless = Enumerable.InfiniteSequence(0, 1);

        Assert.AreEqual(
            ControlKind.None,
            new Setting("A", typeof(IEnumerable<int>), endless, null).ToControl(endless).Kind
        );
    }

    [TestMethod]
    public void A_callback_that_is_not_set_shows_no_value() =>
        Assert.IsNull(new Setting("A", typeof(EventCallback), null, null).ToControl(default(EventCallback)).Text);

    [TestMethod]
    [DataRow("color", ControlKind.Color)]
    [DataRow("date", ControlKind.Date)]
    [DataRow("none", ControlKind.None)]
    [DataRow(null, ControlKind.Text)]
    public void An_arg_type_picks_the_editor(string? control, ControlKind expected) =>
        Assert.AreEqual(
            expected,
            new Setting("A", typeof(string), null, new() { Control = control }).ToControl("x").Kind
        );

    public sealed record Member(string Name, int Age);

    public sealed record Team(string Name, List<Member> Members, bool IsOpen);
}
