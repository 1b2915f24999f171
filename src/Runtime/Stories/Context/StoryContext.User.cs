using System.Security.Claims;
using StoryGen.Stories;

namespace StoryGen;

public abstract partial class StoryContext
{
    /// <summary>
    /// Changes who is signed in, and waits until interactive components show it. A statically rendered page shows it
    /// from its next request.
    /// </summary>
    /// <param name="user">An empty principal signs out.</param>
    public async Task SetUserAsync(ClaimsPrincipal user)
    {
        Journal.ThrowIfEnded();
        _ = user
            ?? throw new StoryException("t.SetUserAsync was given null. To sign out, pass an empty principal: new()");

        // What the test did before is still the last user's doing.
        await Parts.Stage.SettleAsync(WaitFor.Events);
        user = Services.GetService<IAppSignIn>() is { } app ? await app.CompleteAsync(user) : user;
        await Parts.Stage.ChangeUserAsync(Services, user);
        await Parts.Stage.SettleAsync(WaitFor.AllWork);
    }
}
