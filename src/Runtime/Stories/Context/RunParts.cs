using System.Security.Claims;
using StoryGen.Assertions;
using StoryGen.Http;

namespace StoryGen.Stories;

/// <summary>The parts of a run that a <see cref="StoryContext"/> passes its calls on to.</summary>
internal sealed record RunParts(
    StoryInstance Instance,
    IRunServices Services,
    MockNetwork Network,
    RunAssertions Assertions,
    IStoryTree Tree,
    IStageControl Stage
);

/// <summary>The story as Blazor holds it.</summary>
internal interface IStoryTree
{
    /// <summary>Null until the component has been made, and for a story with a render of its own.</summary>
    object? Component { get; }

    /// <summary>Null while the story is not mounted.</summary>
    Dispatcher? Dispatcher { get; }

    /// <summary>The args as Blazor parameters.</summary>
    OrderedDictionary<string, object?> BindArgs();
}

/// <summary>What a test can ask of the place where its story is shown.</summary>
internal interface IStageControl : ISettler
{
    /// <summary>Null when Playwright does not drive the page.</summary>
    IPage? Page { get; }

    Task MountAsync();

    /// <summary>Renders again after a change of args or globals, and waits for that.</summary>
    Task RefreshAsync(Viewport viewport);

    /// <summary>Changes the user of the run's services, and of the page's interactive components.</summary>
    Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user);
}
