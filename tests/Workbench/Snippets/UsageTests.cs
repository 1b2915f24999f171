using System.Net;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;
using StoryGen.Workbench.Snippets;

namespace WorkbenchSpecs.Snippets;

public sealed record Person(string Name, int Age)
{
    public char Grade { get; init; }
}

/// <summary>Pasted.razor holds the usage of these args, so the build has compiled it.</summary>
[TestClass]
public sealed class UsageTests
{
    private static readonly string[] Pieces =
    [
        "a",
        " ",
        "\"",
        "'",
        "@",
        "@@",
        "@(",
        ")",
        "{",
        "}",
        "<b>",
        "</Sample>",
        "&amp;",
        "\\",
        "\n",
        "\t",
        "\u00A0",
        "\u2028",
        "@*",
        "//",
        "😀",
        "é",
        "=",
        "/>",
        "me@home",
    ];

    private static IEnumerable<Dictionary<string, object?>> Cases()
    {
        var random = new Random(16);
        foreach (
            var text in Pieces
                .Append("")
                .Concat(Enumerable.Range(0, 25).Select(_ => string.Concat(random.GetItems(Pieces, 4))))
        )
        {
            yield return new()
            {
                ["Text"] = text,
                ["Value"] = text,
                ["Boxed"] = text,
                ["data-x"] = text,
                ["Items"] = new[] { text },
                ["ChildContent"] = text,
            };
        }

        yield return new()
        {
            ["Day"] = DayOfWeek.Friday,
            ["Price"] = -1.50m,
            ["Boxed"] = 2.0,
            ["Text"] = null,
            ["hidden"] = true,
        };
        yield return new()
        {
            ["Since"] = new DateTimeOffset(2030, 1, 2, 3, 4, 5, 6, TimeSpan.FromHours(-2)),
            ["Owner"] = new Person("A \"b\"", 7) { Grade = '\'' },
            ["Day"] = (DayOfWeek)9,
        };
        yield return new() { ["Header"] = new MarkupString("<b>@x</b>"), ["ChildContent"] = "Body" };
    }

    [TestMethod]
    public async Task Usage_is_Razor_that_shows_what_the_args_show()
    {
        var written = string.Concat(
            Cases().Select(args => new Usage(typeof(Sample<string>), args).Element() + "<hr>\n")
        );
        Assert.AreEqual(written, (await File.ReadAllTextAsync(Beside("Pasted.razor"))).ReplaceLineEndings("\n"));

        var pasted = (await RenderAsync<Pasted>([])).Split("<hr>");
        foreach (var (index, args) in Cases().Index())
        {
            var parameters = args.ToDictionary(
                arg => arg.Key,
                arg =>
                    arg.Key is "Header" or "ChildContent"
                        ? (RenderFragment)(arg.Value is MarkupString markup ? markup : (ContentArg)(string?)arg.Value)
                        : arg.Value
            );
            Assert.AreEqual(await RenderAsync<Sample<string>>(parameters), pasted[index].Trim());
        }
    }

    [TestMethod]
    [DataRow("""<Sample @attributes="t.Attributes" />""", """<Sample Text="@("a<b")" Day="DayOfWeek.Friday" />""")]
    [DataRow(
        """<Sample @attributes="t.Attributes" Text="Own" />""",
        """<Sample Day="DayOfWeek.Friday" Text="Own" />"""
    )]
    [DataRow(
        """<Sample Day="t.Args.Day" Price="t.Args.Price">@t.Args.Text</Sample>""",
        """<Sample Day="DayOfWeek.Friday">@("a<b")</Sample>"""
    )]
    [DataRow("""<p title="@t.Args.Text">@(t.Args.Text.Length)</p>""", """<p title="@("a<b")">@("a<b".Length)</p>""")]
    public void A_render_gets_the_values_that_it_reads(string markup, string expected) =>
        Assert.AreEqual(
            expected,
            new Usage(
                typeof(Sample<string>),
                new Dictionary<string, object?>
                {
                    ["Text"] = "a<b",
                    ["Day"] = DayOfWeek.Friday,
                    ["OnClick"] = Fn(),
                }
            ).Fill(markup)
        );

    [TestMethod]
    public void What_no_code_can_make_is_a_variable() =>
        Assert.AreEqual(
            """<Sample TValue="System.IO.Stream" Value="@value" />""",
            new Usage(typeof(Sample<Stream>), new Dictionary<string, object?> { ["Value"] = Stream.Null }).Element()
        );

    [TestMethod]
    public void A_lazy_sequence_is_not_run() =>
        Assert.AreEqual(
            """<Sample TValue="IEnumerable<int>" Value="@value" />""",
            new Usage(
                typeof(Sample<IEnumerable<int>>),
                new Dictionary<string, object?>
                {
                    ["Value"] = Enumerable
                        .Range(0, 1)
                        .Select<int, int>(_ => throw new InvalidOperationException("It ran.")),
                }
            ).Element()
        );

    private static string Beside(string name, [CallerFilePath] string path = "") =>
        Path.Join(Path.GetDirectoryName(path), name);

    private static async Task<string> RenderAsync<TComponent>(Dictionary<string, object?> parameters)
        where TComponent : IComponent
    {
        await using var renderer = new HtmlRenderer(
            new ServiceCollection().BuildServiceProvider(),
            NullLoggerFactory.Instance
        );
        return WebUtility.HtmlDecode(
            await renderer.Dispatcher.InvokeAsync(async () =>
                (
                    await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters))
                ).ToHtmlString()
            )
        );
    }
}
