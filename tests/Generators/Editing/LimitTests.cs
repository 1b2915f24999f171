using System.Text.Json;

namespace StoryGen.Generators.Tests.Editing;

public sealed class LimitTests
{
    [Theory]
    [InlineData(1000, 1001, false)]
    [InlineData(1001, 0, true)]
    public Task Chained_tests(int count, int entries, bool isRefused) =>
        CheckAsync(
            $"public static Story<Button> A => Meta.Story(){Repeat(count, n => $".Test(\"{n}\", Check)")};",
            entries,
            isRefused
        );

    [Theory]
    [InlineData(1000, 1, false)]
    [InlineData(1001, 0, true)]
    public Task Extend_in_one_expression(int count, int entries, bool isRefused) =>
        CheckAsync(
            $"public static Story<Button> A => Meta.Story(){Repeat(count, _ => ".Extend()")};",
            entries,
            isRefused
        );

    [Theory]
    [InlineData(1000, 1, false)]
    [InlineData(1001, 0, true)]
    [InlineData(10_000, 0, true)]
    public Task Extend_across_members(int count, int entries, bool isRefused) =>
        CheckAsync(
            "public static Story<Button> A => s0; "
                + $"{Repeat(count, n => $"static Story<Button> s{n} => s{n + 1}.Extend();\n")} static Story<Button> "
                + $"s{count} => Meta.Story();",
            entries,
            isRefused
        );

    [Theory]
    [InlineData(32, 2, false)]
    [InlineData(33, 1, true)]
    public Task Nested_groups(int count, int entries, bool isRefused) =>
        CheckAsync(
            "public static Story<Button> A => "
                + $"Meta.Story(){Repeat(count, n => $".Group(\"{n}\", g{n} => g{n}")}.Test(\"t\", "
                + $"Check){new string(')', count)};",
            entries,
            isRefused
        );

    [Fact]
    public Task A_long_concatenation() =>
        CheckAsync(
            $"public static Story<Button> A => Meta.Story().Test(\"a\"{Repeat(3000, _ => " + \"\"")}, Check);",
            2,
            isRefused: false
        );

    private static string Repeat(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));

    /// <summary>The neighbouring story is there either way.</summary>
    private static async Task CheckAsync(string members, int entries, bool isRefused)
    {
        var generated = TestProject
            .OfMembers(
                $"{members} public static Story<Button> Other => Meta.Story(); static Task Check(StoryContext t) => "
                    + "t.MountAsync();"
            )
            .Generate();

        using var json = JsonDocument.Parse(generated.Json);
        Assert.Equal(1 + entries, json.RootElement.GetPropertyCount());
        Assert.Equal(
            isRefused ? ["STORY018"] : [],
            (await generated.AnalyzeAsync()).Select(diagnostic => diagnostic.Id)
        );
    }
}
