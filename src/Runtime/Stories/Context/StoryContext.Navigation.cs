namespace StoryGen;

public abstract partial class StoryContext
{
    /// <summary>
    /// Is called whenever <see cref="Navigations"/> is, with the address and its <see cref="NavigationOptions"/>.
    /// </summary>
    public Spy NavigationDetails => Instance.Navigations.Details;

    /// <summary>
    /// Is called by <see cref="NavigationManager.Refresh"/>, with its <c>forceReload</c>. The story is not loaded
    /// again.
    /// </summary>
    public Spy Refreshes => Instance.Navigations.Refreshes;
}
