namespace StoryGen.Stories;

/// <summary>
/// The spies that one run's navigations call. Only the first makes a step, so that each is listed once.
/// </summary>
internal sealed class NavigationSpies(RunJournal journal)
{
    public Spy Addresses { get; } = StoryHelpers.Fn().In(journal, "Navigations");

    public Spy Details { get; } = StoryHelpers.Fn().In(journal, "NavigationDetails").Unlogged();

    public Spy Refreshes { get; } = StoryHelpers.Fn().In(journal, "Refreshes").Unlogged();

    public void Record(string address, NavigationOptions options)
    {
        Details.Invoke(address, options);
        Addresses.Invoke(address);
    }
}
