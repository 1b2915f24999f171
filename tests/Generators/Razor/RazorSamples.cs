namespace StoryGen.Generators.Tests.Razor;

/// <summary>Makes Razor files out of pieces that are each awkward to read.</summary>
internal sealed class RazorSamples(Random random)
{
    private static readonly string[] Texts =
    [
        "text",
        "{",
        "}",
        "it's",
        "\"",
        "a@b.c",
        "@@code {",
        "// no comment",
        "/* nor this",
        ";",
        "1 > 0",
        ":(",
        "@* } @code { \" *@",
        "<!-- } <p> -->",
        "\n",
        "<br>",
        "<img src=\"}\" />",
        "<input value='\"{'>",
        "<script>if (a < b) { s = \"<p>\" }</script>",
        "@x",
        "@x.Y(\"}<p>\", ')')",
        "@x[0]?.Y!.Z",
        "@(x < y ? \"</p>\" : @\"\\\")",
        "@x.",
        "@await F()",
        "#hash",
    ];

    private static readonly string[] Attributes =
    [
        "",
        " a=\"}\"",
        " a='\">'",
        " a=b",
        " disabled",
        " a=\"@x\"",
        " a=\"@(x > 1 ? \"</p>\" : \"/>\")\"",
        " @onclick=\"() => F(1)\"",
        " @onclick='() => F(\"}\")'",
        " @onclick=\"@(() => F(\">\"))\"",
        " @onclick=\"() => F(\"x\")\"",
        " @bind-Value=\"x.Y\"",
        " @ref=\"x\"",
        "\n a=\"1\"\n",
        " a=\"me@home\"",
        " a=@x.Y(\"a b\")",
        " title=\"it's :(\"",
    ];

    private static readonly string[] Values =
    [
        "1",
        "\"}\"",
        "\"@<p>\"",
        "'}'",
        "'\"'",
        "'\\''",
        "@\"\\\"\" }\"",
        "$\"{x} }} {{\"",
        "$@\"{x}\\\"",
        "\"\\\"}\"",
        "a < b",
        "a<b",
        "F<int>(1)",
        "x /* } \" */",
        "x @* } ' *@",
        "new { A = 1 }",
        "x is { Y: 1 }",
        "x ? 1 : 2",
        "\"\"\"raw } <p>\"\"\"",
        "[1, 2]",
        "x switch { <Max => 2, _ => 3 }",
        "x.@class",
    ];

    private static readonly string[] Directives =
    [
        "@using A.B",
        "@using static A.C;",
        "@using D = A.B<int>",
        "@attribute [Title(\"]\")]",
        "@attribute [A,\n B]",
        "@page \"/a/{b}\"",
        "@inject A.B Service",
        "@implements IA<int>",
    ];

    private int _members;

    public string File()
    {
        var text =
            Many(4, () => $"{Pick(Directives)}\n")
            + Many(5, () =>
                random.Next(2) == 0
                    ? $"{Content(3)}\n"
                    : $"@{Pick(["code", "code\n", "functions"])} {{{Many(4, Member)}}}\n"
            );
        return random.Next(3) == 0 ? text.ReplaceLineEndings("\r\n") : text;
    }

    private string Pick(string[] pieces) => pieces[random.Next(pieces.Length)];

    private string Many(int most, Func<string> piece) =>
        string.Concat(Enumerable.Range(0, random.Next(most + 1)).Select(_ => piece()));

    private string Member() =>
        Pick(["\n", " ", "\n// } it's\n", "\n#region Some\n#endregion\n"])
        + (random.Next(4), ++_members) switch
        {
            (0, var n) => $"object M{n} => {Value(3)};",
            (1, var n) => $"void M{n}(RenderTreeBuilder __builder) {{ {Statements(2)} }}",
            (2, var n) => $"class M{n} {{ object field = {Value(2)}; }}",
            (_, var n) => $"Story<A> M{n} => Meta.Story(new() {{ Render = t => {Value(3)}, Tags = [{Value(1)}] "
                + $"}})\n.Test(\"{n}\", t => {{ F({Value(2)}); }});",
        };

    private string Value(int depth) => random.Next(depth == 0 ? 1 : 3) == 0 ? Pick(Values) : $"@{Element(depth - 1)}";

    private string Element(int depth) =>
        (random.Next(5), Pick(["p", "div", "A.B", "my-tag"]), Many(2, () => Pick(Attributes))) switch
        {
            (0, var name, var attributes) => $"<{name}{attributes} />",
            (1, _, _) => $"<hr{Pick(Attributes)} >",
            var (_, name, attributes) => $"<{name}{attributes} >{Content(depth)}</{name}>",
        };

    private string Content(int depth) => Many(3, () => " "
            + random.Next(depth == 0 ? 1 : 9) switch
            {
                <= 2 => Pick(Texts),
                3 or 4 => Element(depth - 1),
                5 => $"@{{ {Statements(depth - 1)} }}",
                6 => $"@if (F({Pick(Values)})) {{ {Statements(depth - 1)} "
                    + $"}}{Pick(["", " else if (x) { F('}'); }"])}{Pick(["", $"\nelse {{ {Statements(depth - 1)} }}"])}",
                7 => $"@switch (x) {{\ncase 1: {Element(depth - 1)} break;\ndefault:\n{Element(depth - 1)}\nbreak; }}",
                _ =>
                    $"@{Pick(["foreach (var y in x) { $ }", "try { $ } catch (E e) when (x) { F(\"</p>\"); } finally { F('{'); }", "do { $ } while (F(\"</p>\"));", "using (x) { $ }"]).Replace("$", Statements(depth - 1), StringComparison.Ordinal)}",
            }
            + " ");

    private string Statements(int depth) => Many(3, () => Statement(depth) + " ");

    private string Statement(int depth) =>
        random.Next(6) switch
        {
            0 => "@:it's } \" @x\n",
            1 => $"<text>{Content(depth)}</text>",
            2 => $"F({Pick(Values)});",
            3 => "@x.Y(\"}\")\n",
            _ => Element(depth),
        };
}
