using System.Security.Claims;

namespace StoryGen.Stories;

/// <summary>Who a run's requests come from. It is in the run's container.</summary>
internal sealed class RunUser(ClaimsPrincipal? declared)
{
    private volatile ClaimsPrincipal? _later;

    /// <summary>
    /// The story's <c>User</c>. The app may replace it with that of its database before anything renders.
    /// </summary>
    public ClaimsPrincipal? Declared { get; set; } = declared;

    /// <summary>Null leaves it to the app's own sign-in.</summary>
    public ClaimsPrincipal? Current => _later ?? Declared;

    public bool HasChanged => _later is not null;

    public void Change(ClaimsPrincipal user) => _later = user;
}

/// <summary>In the container of a run with an app: makes a user what the app's own sign-in would.</summary>
internal interface IAppSignIn
{
    Task<ClaimsPrincipal> CompleteAsync(ClaimsPrincipal user);
}
