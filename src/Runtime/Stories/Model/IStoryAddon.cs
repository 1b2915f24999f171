namespace StoryGen;

/// <summary>
/// An extension, switched on in <see cref="Preview.Addons"/>. One instance serves all runs, in parallel.
/// </summary>
public interface IStoryAddon
{
    /// <summary>
    /// Annotations and hooks that come before the project's. They cannot hold tags or modes, which the compiler must
    /// see.
    /// </summary>
    Preview? Annotations => null;

    /// <summary>Runs once for each warm page. What it adds to the page survives the reset between runs.</summary>
    Task PreparePageAsync(IPage page) => Task.CompletedTask;
}
