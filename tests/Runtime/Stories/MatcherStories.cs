using Microsoft.Playwright;

namespace Specs;

[Stories("Matchers")]
public partial class MatcherStories
{
    private const string Form = """
        <form>
          <input id="name" name="name" value="Ada" required><input id="mail" name="mail" type="email" value="nope"><input id="age" name="age" type="number" value="36">
          <input id="marked" aria-invalid="true" aria-required="true"><input name="news" type="checkbox" checked>
          <input name="size" type="radio" value="s"><input name="size" type="radio" value="m" checked>
          <select id="tags" name="tags" multiple><option value="1" selected>One</option><option value="2" selected>Two</option><option>Three</option></select>
        </form>
        """;

    private static Meta<Probe> Meta => new() { Args = { Html = Form } };

    public static Story<Probe> AtATime =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        Html =
                            "<p title='at 3:00\u202FPM (CET)'>3:00\u202FPM</p><input value='3:00\u202FPM'><input "
                            + "id='windows' value='3:00 PM'><i title='1\u202F000'></i>",
                    },
                }
            )
            .Test("either space before PM will do", async t =>
            {
                await t.Expect(t.Canvas.GetByText("3:00 PM", new() { Exact = true })).ToHaveTextAsync("3:00 PM");
                await t.Expect(At(t, "p")).ToHaveAttributeAsync("title", "at 3:00 PM (CET)");
                await t.Expect(At(t, "input").First).ToHaveValueAsync("3:00 PM");
                await t.Expect(At(t, "#windows")).ToHaveValueAsync("3:00\u202FPM");
                await t.Expect(At(t, "input").First).ToHaveDisplayValueAsync("3:00 PM");
                await t.Expect(At(t, "input").First)
                    .ToHaveDisplayValueAsync(new System.Text.RegularExpressions.Regex(@"\d PM"));
                await FailsAsync(
                    t.Expect(At(t, "p")).ToHaveAttributeAsync("title", "3:00 PM", new() { Timeout = 100 }),
                    "expected to have attribute"
                );
                await FailsAsync(
                    t.Expect(At(t, "#windows")).ToHaveValueAsync("3:00 AM", new() { Timeout = 100 }),
                    "3:00 PM"
                );
            })
            .Test(
                "any other is told apart",
                new() { Tags = ["!test", "must-fail"], Parameters = Says(@"1\u202F000") },
                t => t.Expect(At(t, "i")).ToHaveAttributeAsync("title", "1 000", new() { Timeout = 100 })
            );

    public static Story<Probe> OnAForm =>
        Meta.Story()
            .Test("hold", async t =>
            {
                await t.Expect(At(t, "#name")).ToBeValidAsync();
                await t.Expect(At(t, "#mail")).ToBeInvalidAsync();
                await t.Expect(At(t, "#marked")).ToBeInvalidAsync();
                await t.Expect(At(t, "form")).Not.ToBeValidAsync();
                await t.Expect(At(t, "#name")).ToBeRequiredAsync();
                await t.Expect(At(t, "#marked")).ToBeRequiredAsync();
                await t.Expect(At(t, "#mail")).Not.ToBeRequiredAsync();
                await t.Expect(At(t, "#name")).ToHaveDisplayValueAsync("Ada");
                await t.Expect(At(t, "#tags")).ToHaveDisplayValueAsync(["One", "Two"]);
                await t.Expect(At(t, "form"))
                    .ToHaveFormValuesAsync(
                        new()
                        {
                            ["name"] = "Ada",
                            ["age"] = 36,
                            ["news"] = true,
                            ["size"] = "m",
                            ["tags"] = new[] { "1", "2" },
                        }
                    );
                await t.Expect(At(t, "form")).ToHaveInputsAsync(7);
                await t.Expect(At(t, "form")).Not.ToHaveInputsAsync(8);
            })
            .Test("fail with what they found", async t =>
            {
                await FailsAsync(
                    t.Expect(At(t, "#mail")).ToBeValidAsync(Briefly),
                    "Expected Canvas.Locator(\"#mail\") to be valid.",
                    "It is invalid: "
                );
                await FailsAsync(t.Expect(At(t, "#name")).ToBeInvalidAsync(Briefly), "It is valid.");
                await FailsAsync(t.Expect(At(t, "#name")).Not.ToBeRequiredAsync(Briefly), "not to be required.");
                await FailsAsync(t.Expect(At(t, "#name")).ToHaveDisplayValueAsync("Bo", Briefly), "It shows \"Ada\".");
                await FailsAsync(
                    t.Expect(At(t, "form")).ToHaveFormValuesAsync(new() { ["age"] = 1, ["nope"] = 1 }, Briefly),
                    "age: expected 1, was 36",
                    "nope: no control has this name"
                );
                await FailsAsync(t.Expect(At(t, "form")).ToHaveInputsAsync(2), "to have 2 inputs.", "It has 7.");
            })
            .Test("fail either way on a missing or unfit element", async t =>
            {
                await FailsAsync(t.Expect(At(t, "#none")).Not.ToBeInvalidAsync(Briefly), "finds 0 elements");
                await FailsAsync(t.Expect(At(t, "input")).ToBeValidAsync(Briefly), "finds 7 elements");
                await FailsAsync(
                    t.Expect(At(t, "form")).Not.ToBeRequiredAsync(Briefly),
                    "finds a <form>, and must find a control"
                );
            })
            .Test("Not turns Playwright's around", async t =>
            {
                await t.Expect(At(t, "#name")).Not.ToHaveValueAsync("Bo");
                await FailsAsync(
                    t.Expect(At(t, "#name")).Not.ToHaveValueAsync("Ada", new() { Timeout = 100 }),
                    "expected not to have value"
                );
                await FailsAsync(
                    t.Expect(t.Page).Not.ToHaveTitleAsync("Story", new() { Timeout = 100 }),
                    "expected not to be"
                );
            })
            .Test("WaitFor repeats, and counts once", async t =>
            {
                t.ExpectAssertions(3);
                var tries = 0;
                await t.WaitForAsync(() => Assert.AreEqual(3, ++tries));
                await t.WaitForAsync(() => ++tries == 6);
                await t.WaitForAsync(() => t.Expect(At(t, "#name")).ToBeVisibleAsync());
                Assert.AreEqual(6, tries);
            })
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails => fails
                    .Test(
                        "soft ones together",
                        new()
                        {
                            Parameters = Says(
                                "to be valid.",
                                "Also: Expected Canvas.Locator(\"#age\") to be required.",
                                "MatcherStories.cs",
                                "✓ went on"
                            ),
                        },
                        async t =>
                        {
                            await t.ExpectSoft(At(t, "#mail")).ToBeValidAsync(Briefly);
                            await t.ExpectSoft(At(t, "#age")).ToBeRequiredAsync(Briefly);
                            await t.StepAsync("went on", () => Task.CompletedTask);
                        }
                    )
                    .Test(
                        "on too few assertions",
                        new() { Parameters = Says("Expected 2 assertions, but the test made 1.") },
                        t =>
                        {
                            t.ExpectAssertions(2);
                            return t.Expect(At(t, "#name")).ToBeVisibleAsync();
                        }
                    )
                    .Test("on an assertion that is not awaited", new() { Parameters = Says("to be valid.") }, t =>
                    {
                        _ = t.Expect(At(t, "#mail")).ToBeValidAsync(TimeSpan.FromSeconds(1));
                        return Task.CompletedTask;
                    })
                    .Test(
                        "on a condition that stays false",
                        new() { Parameters = Says("Expected () => t.HasFailed to become true.") },
                        t => t.WaitForAsync(() => t.HasFailed, Briefly)
                    )
                    .Test(
                        "with the last error of a wait",
                        new() { Parameters = Says("InvalidOperationException: Still no.") },
                        t => t.WaitForAsync(() => Explode("Still no."), Briefly)
                    ));

    private static ILocator At(StoryContext t, string selector) => t.Canvas.Locator(selector);

    private static async Task FailsAsync(Task assertion, params string[] says)
    {
        var message = (await Assert.ThrowsAsync<Exception>(() => assertion)).Message;
        Array.ForEach(says, text => Assert.Contains(text, message));
    }
}

internal static class CustomMatchers
{
    public static Task ToHaveInputsAsync(this LocatorExpectation expect, int count) =>
        expect.MatchAsync(
            async form =>
                await form.Locator("input").CountAsync() is var found
                    ? new(found == count, $"have {count} inputs", $"It has {found}.")
                    : null!,
            Briefly
        );
}
