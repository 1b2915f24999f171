namespace StoryGen.Suite.Benchmarks;

/// <summary>
/// Stories of a project's own <c>Example</c>, which shows one of a library's components, or imports a module.
/// </summary>
internal sealed class LibraryPeer(string key, string name, string template, string version = "")
    : StoryGenPeer(key, $"{name} {version}".TrimEnd(), template, withBuild: false)
{
    public override Task PrepareAsync(Workspace workspace, Suite suite)
    {
        Workspace.Write(
            Path.Join(workspace.PathOf(FolderName(suite)), "Directory.Build.props"),
            $"<Project><PropertyGroup><LibraryVersion>{version}</LibraryVersion></PropertyGroup></Project>"
        );
        return base.PrepareAsync(workspace, suite);
    }

    protected override string Source(int file, int[] stories, bool clicks) =>
        Class(file, "Stories.Example", "", stories.Select(start => Rendering(start, "Stories.Example")));
}

internal sealed class StaticPeer()
    : StoryGenPeer("static", "StoryGen, statically rendered", "StoryGen", withBuild: false)
{
    protected override string Source(int file, int[] stories, bool clicks) =>
        Class(file, "Counter", "StaticRendering = true", stories.Select(start => Rendering(start, "Counter")));
}

/// <summary>An assertion fails at once, so what is measured is the failure's cost and no wait.</summary>
internal sealed class FailingPeer()
    : StoryGenPeer("failing", "StoryGen, every test failing", "StoryGen", withBuild: false)
{
    protected override int ExitCode => 1;

    protected override string Source(int file, int[] stories, bool clicks) =>
        Class(
            file,
            "Counter",
            "Play = async t => Assert.AreEqual(\"\", await t.Canvas.InnerTextAsync())",
            stories.Select(start => Rendering(start, "Counter"))
        );

    protected override string Totals(int count) => $@"Failed:\s+{count}, Passed:\s+0, Skipped:\s+0,";
}

internal sealed class TestingPlatformPeer()
    : StoryGenPeer("platform", "StoryGen on Microsoft.Testing.Platform", "StoryGen", withBuild: false)
{
    public override Task PrepareAsync(Workspace workspace, Suite suite)
    {
        workspace.Copy("TestingPlatform", FolderName(suite));
        return base.PrepareAsync(workspace, suite);
    }

    protected override string Totals(int count) => $@"failed: 0\s+succeeded: {count}\s+skipped: 0";
}
