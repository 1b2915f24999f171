using System.Reflection;
using Microsoft.Playwright;
using StoryGen.Tooling;

namespace Stamp;

/// <summary>Uses types that were all in one assembly: the model, a matcher, portable stories and the tools' API.</summary>
public sealed class StampAddon : IStoryAddon
{
    public Preview Annotations => new()
    {
        BeforeEach = t => Task.FromResult(t.Loaded["stamp"] = t.Entry.Id),
        AfterEach = async t => t.WriteLine($"Stamped {t.Loaded["stamp"]}: {await t.Page.EvaluateAsync<string>("window.stamp")}"),
    };

    public static int CountStories(Assembly project) => new StoryWorkspace(project).Entries.Count;

    public static async Task<string> FirstErrorAsync(Type stories, string exportName)
    {
        try
        {
            await using var run = await PortableStories.ComposeAll(stories).Single(story => story.ExportName == exportName).RunAsync();
            return "";
        }
        catch (StoryFailedException failure)
        {
            return failure.Errors[0].Message;
        }
    }

    public Task PreparePageAsync(IPage page) => page.AddInitScriptAsync("window.stamp = 'in the page'");
}

public static class StampMatchers
{
    public static Task ToStartWithAsync(this LocatorExpectation expectation, string start) => expectation.MatchAsync(async locator =>
        await locator.TextContentAsync() is var text ? new MatchResult(text!.StartsWith(start, StringComparison.Ordinal), $"start with {start}", $"It is {text}.") : default!);
}
