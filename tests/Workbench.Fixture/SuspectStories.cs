using Microsoft.AspNetCore.Components.Web;

namespace Fixture;

[Stories("Edges/Suspect")]
public static partial class SuspectStories
{
    private static Meta<Suspect> Meta => new() { Tags = ["!test"] };

    public static Story<Suspect> Quiet => Meta.Story(new() { Decorators = [Wrap<ErrorBoundary>()] })
        .Test("logs", t => t.Canvas.GetByText("Log").ClickAsync())
        .Test("logs strictly", new() { Strict = true }, t => t.Canvas.GetByText("Log").ClickAsync())
        .Test("is disabled while saving", async t =>
        {
            var saving = new TaskCompletionSource();
            await t.UpdateArgsAsync(args => args["Saving"] = saving.Task);
            await t.Canvas.GetByText("Save").ClickAsync();
            await t.Expect(t.Canvas.GetByText("Save")).ToBeDisabledAsync();
            saving.SetResult();
        });

    public static Story<Suspect> SignedOut => Meta.Story(new() { Args = { ["GoesTo"] = "/login", ["Image"] = "logo.png" }, Tags = ["autodocs"] });

    public static Story<Suspect> Static => Meta.Story(new() { Args = { ["Image"] = "logo.png" }, StaticRendering = true });
}
