using Bunit;
using TaskApp.Stories.Tasks;
using TaskApp.Stories.Team;
using TaskApp.Tasks;
using TaskApp.Team;
using Xunit;

namespace TaskApp.Specs;

public sealed class BunitTests : BunitContext
{
    [Fact]
    public async Task Ticking_a_task_reports_it()
    {
        var story = PortableStories.Compose<TaskList>(typeof(TaskListStories), nameof(TaskListStories.Mixed));
        await using var run = await story.PrepareAsync(Services);
        var list = Render(run.Fragment);

        await list.Find("input").ChangeAsync(true);

        await run.Context.Expect(run.Context.Args.OnChange).ToHaveBeenCalledWithAsync(new { Id = 1, IsDone = true });
    }

    [Fact]
    public async Task A_page_gets_the_story_mocks_user_and_decorators()
    {
        var story = PortableStories.Compose<TeamPage>(typeof(TeamPageStories), nameof(TeamPageStories.AsAdmin));
        await using var run = await story.PrepareAsync(Services);
        var page = Render(run.Fragment);

        Assert.Equal(2, page.WaitForElements("[data-theme=light] li").Count);
        Assert.Equal("Invite", page.Find("button").TextContent.Trim());
    }
}
