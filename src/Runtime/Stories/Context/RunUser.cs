using System.Security.Claims;

namespace StoryGen.Stories;

/// <summary>Who a run's requests come from. It is in the run's container.</summary>
internal sealed class RunUser(ClaimsPrincipal? declared)
{
    private volatile ClaimsPrincipal? _later;

    /// <summary>Null leaves it to the app's own sign-in.</summary>
    public ClaimsPrincipal? Current => _later ?? declared;

    public bool HasChanged => _later is not null;

    public void Change(ClaimsPrincipal user) => _later = user;
}
