namespace Specs;

/// <summary>The class is no component, so its instance only holds the model.</summary>
[Stories("Parents/Stand-in")]
public partial class StandInStories
{
    private readonly Applicant _model = new() { Name = "Al" };

    private static Meta<TracedField> Meta =>
        new() { Services = services => services.AddSingleton(new List<string>()), Args = { ["Value"] = "meta" } };

    public Story<TracedField> InAForm =>
        Meta.Story(
                new()
                {
                    Args = { ["ValueChanged"] = Bind(() => _model.Name) },
                    Decorators = [(story, _) => TracedApp.InForm(story, _model)],
                }
            )
            .Test("follows the model both ways", async t =>
            {
                await t.Expect(t.Canvas.GetByLabel("Name")).ToHaveValueAsync("Al");
                await t.UpdateArgsAsync(_ => _model.Name = "Bo");
                await t.Expect(t.Canvas.GetByLabel("Name")).ToHaveValueAsync("Bo");
                await t.UpdateArgsAsync(args => args["Value"] = "Cy");
                Assert.AreEqual("Cy", _model.Name);
            })
            .Test("a later arg fills the model", new() { Args = { ["Value"] = "Di" } }, t =>
                t.WaitForAsync(() => _model.Name == "Di")
            )
            .Test("binds to an item", new() { Args = { ["ValueChanged"] = Bind(() => _model.Aliases[0]) } }, async t =>
            {
                await t.Canvas.GetByLabel("Name").FillAsync("second");
                await t.WaitForAsync(() => _model.Aliases is ["second"]);
            })
            .Test(
                "the wrong type fails",
                new()
                {
                    Tags = ["!test", "must-fail"],
                    Parameters = Says(
                        "ValueChanged is bound to _model.Age, of type int, but the parameter Value of TracedField is "
                            + "of type string."
                    ),
                    Args = { ["ValueChanged"] = Bind(() => _model.Age) },
                },
                t => t.ClickAsync("Plain")
            );

    public Story<TracedField> InItsOwnForm =>
        Meta.Story(
            new()
            {
                Args = { ["ValueChanged"] = Bind(() => _model.Name) },
                Render = t =>
                    TracedApp.InForm(
                        builder =>
                        {
                            builder.OpenComponent<TracedField>(0);
                            builder.AddMultipleAttributes(1, t.Attributes);
                            builder.CloseComponent();
                        },
                        _model
                    ),
            }
        );

    public static Story<TracedField> ShownTwice =>
        Meta.Story(new() { Args = { ["ValueChanged"] = Bind() }, Decorators = [Twice] })
            .Test("both follow", async t =>
            {
                await t.Canvas.GetByLabel("Name").First.FillAsync("one");
                await t.Expect(t.Canvas.GetByLabel("Name").Last).ToHaveValueAsync("one");
                await t.UpdateArgsAsync(args => args["Value"] = "two");
                await t.Expect(t.Canvas.GetByLabel("Name").First).ToHaveValueAsync("two");
                await t.Expect(t.Canvas.GetByLabel("Name").Last).ToHaveValueAsync("two");
            });

    public static Story<TracedField> Calling =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        ["ValueChanged"] = Bind(),
                        ["OnCalled"] = Fn(),
                        ["OnPassed"] = Fn().NeverReturns(),
                    },
                }
            )
            .Test(
                "a hold is seen through the parent",
                new() { Tags = ["!test", "must-say"], Parameters = Says("!Waited") },
                t => t.ClickAsync("Passed")
            )
            .Test("from another thread", async t =>
            {
                await Task.Run(() => t.Component.OnCalled.InvokeAsync(1));
                await t.Expect((Spy)t.Args["OnCalled"]!).ToHaveBeenCalledOnceAsync();
            })
            .Test(
                "from another thread, strictly",
                new()
                {
                    Strict = true,
                    Tags = ["!test", "must-fail"],
                    Parameters = Says("not associated with the Dispatcher"),
                },
                t => Task.Run(() => t.Component.OnCalled.InvokeAsync(1))
            );

    public Tests Forms =>
        [
            Each(InAForm, this.InItsOwnForm)
                .Test("validates", async t =>
                {
                    await t.Canvas.GetByLabel("Name").FillAsync("Ada");
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveTextAsync("Too long.");
                    await t.Expect(t.Canvas.GetByLabel("Name")).ToHaveClassAsync("modified invalid");
                    await t.Expect((Spy)t.Args["ValueChanged"]!).ToHaveBeenCalledWithAsync("Ada");
                    Assert.AreEqual(("Ada", "Ada"), (_model.Name, t.Args["Value"] as string));
                }),
        ];

    private static RenderFragment Twice(RenderFragment story, StoryContext t) =>
        builder =>
        {
            builder.AddContent(0, story);
            builder.AddContent(1, TracedApp.InFrame(story));
        };
}

[TestClass]
public sealed class BindTests
{
    [TestMethod]
    public void What_cannot_be_set_is_refused()
    {
        var (model, pair) = (new Applicant(), (Name: "", Age: 0));

        Assert.StartsWith("Bind cannot write to model.Id.", Refusal(() => Bind(() => model.Id)));
        Assert.StartsWith("Bind cannot write to model.Aliases.", Refusal(() => Bind(() => model.Aliases)));
        Assert.StartsWith("Bind cannot write to model.Name.Trim().", Refusal(() => Bind(() => model.Name!.Trim())));
        Assert.StartsWith("Bind cannot write to pair.Item1.", Refusal(() => Bind(() => pair.Name)));

        static string Refusal(Func<Spy> bind) => Assert.ThrowsExactly<StoryGen.Journal.StoryException>(bind).Message;
    }
}
