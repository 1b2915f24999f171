using System.Security.Claims;

namespace StoryGen;

/// <summary>
/// For <c>User</c> and <c>t.SetUserAsync</c> in an app with ASP.NET Core Identity: a real user of the run's database,
/// signed in as the app would. In the sandbox, the user and the roles are added if they are missing.
/// </summary>
public sealed class StoryAccount : ClaimsPrincipal
{
    /// <summary>The password of a user that was added, for pages that ask for it again.</summary>
    public const string Password = "Story-account-1";

    /// <summary>Names the user.</summary>
    /// <param name="nameOrEmail">Such as <c>ada@example.com</c>.</param>
    /// <param name="roles">What the user is to be a member of.</param>
    public StoryAccount(string nameOrEmail, params string[] roles)
        : base(
            new ClaimsIdentity(
                [new(ClaimTypes.Name, nameOrEmail), .. roles.Select(role => new Claim(ClaimTypes.Role, role))],
                nameof(StoryAccount)
            )
        ) => (NameOrEmail, Roles) = (nameOrEmail, roles);

    /// <summary>Claims that are stored with the user, such as a permission.</summary>
    public IReadOnlyList<Claim> StoredClaims { get; init; } = [];

    internal string NameOrEmail { get; }

    internal IReadOnlyList<string> Roles { get; }
}
