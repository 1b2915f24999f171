namespace StoryGen;

/// <summary>
/// Things that usually mean that a story does not show what its author thinks. With <c>Strict</c> they fail the run,
/// unless <c>Allow</c> has them.
/// </summary>
[Flags]
public enum Findings
{
    /// <summary>No finding.</summary>
    None = 0,

    /// <summary>The story navigates away while it loads.</summary>
    Redirect = 1,

    /// <summary>The story calls <c>NavigationManager.NotFound()</c>, or its page's status is 400 or more.</summary>
    Status = 2,

    /// <summary>The story sets <c>Route</c>, and none of its component's <c>@page</c> templates matches.</summary>
    Route = 4,

    /// <summary>An image, stylesheet, font or script of the project's own origin is not found.</summary>
    MissingAsset = 8,

    /// <summary>An error boundary outside the story's component caught an exception.</summary>
    CaughtError = 16,

    /// <summary>A script called <c>console.error</c>, or an <c>ILogger</c> was given an error.</summary>
    LoggedError = 32,
}
