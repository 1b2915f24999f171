namespace StoryGen;

public abstract partial class StoryContext
{
    /// <summary>Whether the run was given up before the end of play and the test's body. A soft assertion or an <c>AfterEach</c> that fails does not count.</summary>
    public bool WasCutShort => Run.Errors.Aborted.IsCompleted;

    /// <summary>Waits until Blazor has handled the events already sent and the browser has applied the renders, as every <c>Expect</c> does first.</summary>
    public Task SettleAsync() => Run.SettleAsync(waitForHandlers: true);
}
