using System.Text;

namespace Specs;

[TestClass]
public sealed class TextSnapshotTests : VisualSpec
{
    /// <summary>Users' baselines hold this form. A change to it needs a new format.</summary>
    private const string VariedMarkup = """
        <form method="post">
          <label class="one two" for="id-1">Name: Ada!</label>
          <input aria-describedby="id-2" id="id-1" value="Ada">
          <input checked name="guid-1" type="checkbox">
          <a data-target="id-1" href="#id-1">Go &amp; &lt;see></a>
          <a href="http://localhost/home">Home</a>
          <button>Add</button>
          <output>0</output>
          <pre>
            two
              lines
          </pre>
          <p data-ticks="ticks"></p>
          <time masked />
        </form>

        """;

    [TestMethod]
    public async Task Markup_is_free_of_what_differs_between_runs()
    {
        await AcceptAsync(Varied(isStatic: false));

        Assert.AreEqual(VariedMarkup.ReplaceLineEndings("\n"), await File.ReadAllTextAsync(Baselines.Single()));
        Assert.EndsWith(".any.html", Baselines.Single());
        (await ShootAsync(Varied(isStatic: false))).PassedCleanly();
    }

    [TestMethod]
    public async Task So_is_that_of_a_statically_rendered_form()
    {
        await AcceptAsync(Varied(isStatic: true));

        Assert.Contains(
            "name=\"__RequestVerificationToken\" type=\"hidden\" value=\"token\"",
            await File.ReadAllTextAsync(Baselines.Single())
        );
        (await ShootAsync(Varied(isStatic: true))).Passed();
    }

    [TestMethod]
    public async Task A_change_shows_as_a_diff_for_each_kind()
    {
        var both = new VisualOptions { Take = Snapshots.Markup | Snapshots.Aria };
        await AcceptAsync(Showing("<button>Save</button>", both));

        var result = await ShootAsync(Showing("<button disabled>Save</button>", both));

        result.FailedWith(
            "The markup differs from its baseline. Lines: 1 removed, 1 added.",
            "-<button>Save</button>\n  +<button disabled>Save</button>",
            "The ARIA tree differs",
            "+- button \"Save\" [disabled]"
        );
        Assert.Contains("+<button disabled>", Encoding.UTF8.GetString(result.Attached("1.difference.txt")));
    }

    [TestMethod]
    public async Task A_broken_reference_is_a_change()
    {
        var markup = new VisualOptions { Take = Snapshots.Markup };
        await AcceptAsync(Showing("<label for=a>A</label><input id=a>", markup));

        (await ShootAsync(Showing("<label for=b>A</label><input id=b>", markup))).Passed();
        (await ShootAsync(Showing("<label for=a>A</label><input id=b>", markup))).FailedWith("+<input id=\"id-2\">");
    }

    [TestMethod]
    public async Task Line_ends_and_known_encodings_are_no_change_and_another_encoding_is_named()
    {
        var story = Showing("<p>Café</p><p>Two</p>", new() { Take = Snapshots.Markup });
        await AcceptAsync(story);
        var text = await File.ReadAllTextAsync(Baselines.Single());

        await File.WriteAllTextAsync(Baselines.Single(), text.TrimEnd().ReplaceLineEndings("\r\n"), Encoding.UTF8);
        (await ShootAsync(story)).Passed();

        foreach (
            var encoding in new[]
            {
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
            }
        )
        {
            await File.WriteAllTextAsync(Baselines.Single(), text, encoding);
            (await ShootAsync(story)).Passed();
        }

        await File.WriteAllTextAsync(Baselines.Single(), text, CodePagesEncodingProvider.Instance.GetEncoding(850)!);
        (await ShootAsync(story)).FailedWith("The baseline is not in UTF-8");
    }

    [TestMethod]
    [DataRow("\n", "\u202F", "&#13;\n", " ")]
    [DataRow("&#13;\n", " ", "\n", "\u202F")]
    public async Task A_baseline_serves_another_checkout_and_system(
        string lineEnd,
        string space,
        string otherLineEnd,
        string otherSpace
    )
    {
        await AcceptAsync(Page(lineEnd, space));

        (await ShootAsync(Page(otherLineEnd, otherSpace))).Passed();
        (await ShootAsync(Page(otherLineEnd, "\u200B "))).FailedWith("3:00\\u200B PM");

        static StoryOptions<Counter> Page(string lineEnd, string space) =>
            Showing(
                $"<p title='a{lineEnd}b'>3:00{space}PM</p><pre>a{lineEnd}{lineEnd}b{lineEnd}</pre>",
                new() { Take = Snapshots.Markup }
            );
    }

    private static StoryOptions<Counter> Varied(bool isStatic) =>
        new()
        {
            StaticRendering = isStatic,
            Parameters =
            {
                ["visual"] = new VisualOptions { Take = Snapshots.Markup, Mask = ["time"] },
            },
            Render = _ =>
                builder =>
                {
                    builder.OpenComponent<Varied>(0);
                    builder.CloseComponent();
                },
        };
}
