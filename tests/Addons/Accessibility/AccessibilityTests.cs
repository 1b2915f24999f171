using StoryGen.Running;

namespace Specs;

[TestClass]
public sealed class AccessibilityTests
{
    private const string Nameless = "<button id=nameless></button>";
    private const string Faint = "<p style='color:#ccc'>Faint</p>";

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task The_host_page_has_no_violation_and_is_left_clean(bool isStatic)
    {
        foreach (var layout in new[] { "padded", "centered", "fullscreen" })
        {
            var result = await CheckAsync(new() { StaticRendering = isStatic, Parameters = { ["layout"] = layout } });

            Assert.IsEmpty(result.PassedCleanly().Attachments);
            Assert.AreEqual("Accessibility", result.Log.Steps.ToArray().Single().Title);
        }
    }

    [TestMethod]
    public async Task A_failure_gives_rule_impact_element_and_link()
    {
        var result = await CheckAsync(new() { Render = Html(Nameless + Faint) });

        result.FailedWith(
            "2 accessibility rules are violated.",
            "button-name (critical): Buttons must have discernible text\n  https://dequeuniversity.com/rules/axe/",
            "at #nameless\n    <button id=\"nameless\"></button>",
            "color-contrast (serious)",
            "insufficient color contrast of 1.6"
        );
        var json = result.Json("accessibility.json");
        CollectionAssert.AreEquivalent(
            new[] { "version", "mode", "engine", "passes", "violations", "incomplete" },
            json.AsObject().Select(member => member.Key).ToArray()
        );
        Assert.AreEqual(
            "1 error button-name critical",
            $"{json["version"]} {json["mode"]} {json["violations"]![0]!["rule"]} {json["violations"]![0]!["impact"]}"
        );
        Assert.AreEqual("#nameless", (string?)json["violations"]![0]!["elements"]![0]!["selector"]);
    }

    [TestMethod]
    public async Task A_long_list_of_elements_is_cut_in_the_message_only()
    {
        var result = await CheckAsync(
            new() { Render = Html(string.Concat(Enumerable.Repeat("<button></button>", 8))) }
        );

        result.FailedWith("and 3 more, in accessibility.json");
        Assert.HasCount(8, result.Json("accessibility.json")["violations"]![0]!["elements"]!.AsArray());
    }

    [TestMethod]
    public async Task The_state_after_play_counts()
    {
        (await CheckAsync(new() { Play = t => t.UpdateArgsAsync(args => args.Label = "") })).FailedWith(
            "button-name",
            "!_bl_"
        );
        (
            await CheckAsync(new() { Args = { Label = "" }, Play = t => t.UpdateArgsAsync(args => args.Label = "Add") })
        ).PassedCleanly();
    }

    [TestMethod]
    [DataRow("document.body.insertAdjacentHTML('beforeend', '<button id=portal></button>')", "at #portal")]
    [DataRow(
        "document.querySelector('#host').attachShadow({ mode: 'open' }).innerHTML = '<button></button>'",
        "at #host >>> button"
    )]
    [DataRow(
        "new Promise(onload => document.querySelector('#host').append(Object.assign(document.createElement('iframe'), "
            + "{ title: 'Inner', srcdoc: '<button></button>', onload })))",
        "at iframe >>> button"
    )]
    public async Task Portals_shadow_roots_and_frames_count(string script, string expected) =>
        (
            await CheckAsync(
                new()
                {
                    Render = Html("<div id=host></div>"),
                    Play = t => t.Page.EvaluateAsync($"async () => {{ await ({script}); }}"),
                }
            )
        ).FailedWith("1 accessibility rule is", "button-name", expected);

    [TestMethod]
    public async Task Frames_that_run_no_script_or_never_load_do_not_hold_it_up() =>
        (
            await CheckAsync(
                new()
                {
                    Render = Html(
                        "<iframe title=Locked sandbox srcdoc='<p>Text</p>'></iframe><iframe title=Far loading=lazy "
                            + "src='_content/Fixtures/data.json' style='margin-top:20000px'></iframe>"
                    ),
                }
            )
        ).Passed();

    [TestMethod]
    public async Task Todo_reports_and_passes()
    {
        var result = await RunAsync([new AccessibilityAddon()], id: "examples-accessibility--unnamed");

        Assert.Contains("To do: 1 accessibility rule is violated.", result.PassedCleanly().Output);
        Assert.AreEqual("todo", (string?)result.Json("accessibility.json")["mode"]);
    }

    [TestMethod]
    public async Task A_later_level_switches_it_off_and_on()
    {
        var off = new AccessibilityOptions { Mode = AccessibilityMode.Off };

        Assert.IsEmpty((await CheckAsync(Nameless, off, new())).Passed().Attachments);
        (await CheckAsync(Nameless, off, new() { Mode = AccessibilityMode.Error })).FailedWith("button-name");
    }

    [TestMethod]
    public async Task Rules_merge_by_id_and_do_not_outlast_their_run()
    {
        var project = new AccessibilityOptions { Rules = { ["button-name"] = false, ["color-contrast"] = false } };

        (await CheckAsync(Nameless + Faint, project, new())).PassedCleanly();
        (
            await CheckAsync(
                Nameless + Faint,
                project,
                new() { Rules = { ["color-contrast"] = true, ["region"] = true } }
            )
        ).FailedWith("color-contrast", "region (", "!button-name");
    }

    [TestMethod]
    public async Task Tags_choose_rules()
    {
        (
            await CheckAsync(
                Nameless + Faint,
                new() { Tags = ["wcag2a"] },
                new() { Tags = ["wcag2aa", "best-practice"] }
            )
        ).FailedWith("color-contrast", "!button-name", "!region (");
        (await CheckAsync(Nameless + Faint, new() { Tags = ["wcag2a"] }, new() { Tags = [] })).FailedWith(
            "color-contrast",
            "button-name"
        );
    }

    [TestMethod]
    public async Task Include_replaces_and_exclude_adds_up()
    {
        (await CheckAsync(Nameless + Faint, new() { Include = ["button"] }, new() { Include = ["p"] })).FailedWith(
            "color-contrast",
            "!button-name"
        );
        (
            await CheckAsync(
                $"{Nameless}{Faint}<div class=sb-wrapper><img></div>",
                new() { Exclude = ["button"] },
                new() { Exclude = ["p", ".absent"] }
            )
        ).Passed();
    }

    [TestMethod]
    public async Task Settings_that_would_check_less_than_was_meant_are_errors()
    {
        (await CheckAsync(Nameless, new(), new() { Tags = ["wcag2AA"] })).FailedWith(
            "Tags has \"wcag2AA\"",
            "It has wcag"
        );
        (await CheckAsync(Nameless, new(), new() { Rules = { ["colour-contrast"] = true } })).FailedWith(
            "Rules has \"colour-contrast\"",
            "It has color-contrast"
        );
        (await CheckAsync(Nameless, new(), new() { Include = ["#absent"] })).FailedWith(
            "Include matches nothing in the page: #absent"
        );
        (await CheckAsync(Nameless, new(), new() { Exclude = ["p >"] })).FailedWith("which is not a CSS selector");
        (await CheckAsync(new() { Parameters = { ["a11y"] = new { test = "todo" } } })).FailedWith(
            "\"a11y\" is { test = todo }",
            "new AccessibilityOptions"
        );
        (await CheckAsync(new() { Parameters = { ["accessibility"] = new AccessibilityOptions() } })).FailedWith(
            "\"accessibility\" holds AccessibilityOptions",
            "[\"a11y\"]"
        );
    }

    [TestMethod]
    public async Task Contrast_is_measured_at_the_end_of_an_animation()
    {
        static StoryOptions<Counter> Fading(string from, string to) =>
            new()
            {
                Render = Html(
                    $"<style>@keyframes fade {{ from {{ color: {from} }} }}</style><p style='color: {to}; animation: "
                        + "fade 1000s'>Text</p>"
                ),
            };

        (await CheckAsync(Fading("#ddd", "#000"))).PassedCleanly();
        (await CheckAsync(Fading("#000", "#ddd"))).FailedWith("color-contrast");
    }

    [TestMethod]
    public async Task It_works_while_the_pages_clock_is_paused() =>
        (
            await CheckAsync(
                new() { Render = Html(Nameless), Play = t => t.Page.Clock.PauseAtAsync(DateTime.UtcNow.AddDays(1)) }
            )
        ).FailedWith("button-name");

    [TestMethod]
    public async Task It_adds_nothing_to_a_failed_play_and_is_no_assertion_of_the_tests()
    {
        (
            await CheckAsync(
                new() { Render = Html(Nameless), Play = _ => throw new InvalidOperationException("Broken") }
            )
        ).FailedWith("Broken", "!button-name");
        (await CheckAsync(new() { BeforeEach = t => Task.Run(() => t.ExpectAssertions(0)) })).Passed();
    }

    [TestMethod]
    public async Task An_inspected_run_gets_its_findings_when_it_is_clean_too()
    {
        var json = (await CheckAsync(new() { Parameters = { ["inspect"] = true } }))
            .Passed()
            .Json("accessibility.json");

        Assert.IsEmpty(json["violations"]!.AsArray());
        Assert.IsGreaterThan(0, (int)json["passes"]!);
    }

    [TestMethod]
    public async Task A_run_without_a_page_is_not_checked()
    {
        var running = await PortableStories
            .Compose<Counter>(typeof(SandboxStories), nameof(SandboxStories.Plain))
            .PrepareAsync(new ServiceCollection());

        Assert.IsFalse(running.Context.HasPage);
        await running.DisposeAsync();
    }

    private static Task<RunResult> CheckAsync(StoryOptions<Counter> story) =>
        RunAsync([new AccessibilityAddon()], story);

    private static Task<RunResult> CheckAsync(
        string markup,
        AccessibilityOptions project,
        AccessibilityOptions story
    ) =>
        RunAsync(
            [new AccessibilityAddon()],
            new() { Render = Html(markup), Parameters = { ["a11y"] = story } },
            project: new() { Parameters = { ["a11y"] = project } }
        );
}
