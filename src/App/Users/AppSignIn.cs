using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Finds a <see cref="StoryAccount"/> in the run's database, and applies the app's claims transformation to any user.
/// </summary>
/// <param name="app">The app's container.</param>
/// <param name="registered">What it was built from, which names its classes for users and roles.</param>
/// <param name="mayWrite">Only the sandbox's databases may get new users.</param>
internal sealed class AppSignIn(IServiceProvider app, IEnumerable<ServiceDescriptor> registered, bool mayWrite)
    : IAppSignIn
{
    public async Task<ClaimsPrincipal> CompleteAsync(ClaimsPrincipal user)
    {
        await using var scope = app.CreateAsyncScope();
        return await AppUser.TransformAsync(scope.ServiceProvider, await FindAsync(user));
    }

    /// <summary>Any other user than an account stays as it is.</summary>
    public async Task<ClaimsPrincipal> FindAsync(ClaimsPrincipal user)
    {
        if (user is not StoryAccount account)
        {
            return user;
        }

        var userType = ArgumentOf(typeof(IUserStore<>))
            ?? throw new StoryException(
                $"User is the account {account.NameOrEmail}, but the app has no user store of ASP.NET Core Identity. "
                    + "Give User a ClaimsPrincipal."
            );
        await using var scope = app.CreateAsyncScope();
        var accounts = (IAccounts)
            Activator.CreateInstance(
                typeof(Accounts<,>).MakeGenericType(userType, ArgumentOf(typeof(IRoleStore<>)) ?? typeof(object)),
                scope.ServiceProvider,
                account,
                mayWrite
            )!;
        return await accounts.SignInAsync();
    }

    private Type? ArgumentOf(Type store) =>
        registered
            .LastOrDefault(service =>
                service.ServiceType.IsConstructedGenericType && service.ServiceType.IsMadeFrom(store)
            )
            ?.ServiceType.GenericTypeArguments[0];

    private interface IAccounts
    {
        Task<ClaimsPrincipal> SignInAsync();
    }

    private sealed class Accounts<TUser, TRole>(IServiceProvider scope, StoryAccount account, bool mayWrite) : IAccounts
        where TUser : class
        where TRole : class
    {
        private readonly UserManager<TUser> _users = scope.GetRequiredService<UserManager<TUser>>();

        public async Task<ClaimsPrincipal> SignInAsync()
        {
            var name = account.NameOrEmail;
            var user = await _users.FindByNameAsync(name)
                ?? (_users.SupportsUserEmail ? await _users.FindByEmailAsync(name) : null)
                ?? await AddUserAsync(name);
            var roles = scope.GetService<RoleManager<TRole>>();
            foreach (var role in account.Roles)
            {
                await (
                    roles is null
                        ? AddClaimAsync(user, new(_users.Options.ClaimsIdentity.RoleClaimType, role))
                        : AddRoleAsync(user, roles, role)
                );
            }

            foreach (var claim in account.StoredClaims)
            {
                await AddClaimAsync(user, claim);
            }

            return await scope.GetRequiredService<IUserClaimsPrincipalFactory<TUser>>().CreateAsync(user);
        }

        // An app's own classes may demand a value for each text, such as a first name.
        private static T Create<T>(string text)
        {
            var made = Activator.CreateInstance<T>()!;
            var nullability = new NullabilityInfoContext();
            foreach (
                var property in typeof(T)
                    .GetProperties()
                    .Where(property =>
                        property.PropertyType == typeof(string) && property.CanWrite && property.GetValue(made) is null
                    )
            )
            {
                property.SetValue(
                    made,
                    nullability.Create(property).ReadState == NullabilityState.NotNull ? text : null
                );
            }

            return made;
        }

        private async Task<TUser> AddUserAsync(string name)
        {
            var (user, store) = (Create<TUser>(name.Split('@')[0]), scope.GetRequiredService<IUserStore<TUser>>());
            await store.SetUserNameAsync(user, name, CancellationToken.None);
            if (store is IUserEmailStore<TUser> emails)
            {
                await emails.SetEmailAsync(
                    user,
                    name.Contains('@', StringComparison.Ordinal) ? name : $"{name}@example.com",
                    CancellationToken.None
                );
                await emails.SetEmailConfirmedAsync(user, confirmed: true, CancellationToken.None);
            }

            if (store is IUserPasswordStore<TUser> passwords)
            {
                await passwords.SetPasswordHashAsync(
                    user,
                    PasswordHashes.Of(_users.PasswordHasher, user),
                    CancellationToken.None
                );
            }

            await WriteAsync("the user", () => _users.CreateAsync(user));
            return user;
        }

        private async Task AddRoleAsync(TUser user, RoleManager<TRole> roles, string name)
        {
            if (!await roles.RoleExistsAsync(name))
            {
                var role = Create<TRole>(name);
                await scope
                    .GetRequiredService<IRoleStore<TRole>>()
                    .SetRoleNameAsync(role, name, CancellationToken.None);
                await WriteAsync($"the role {name}", () => roles.CreateAsync(role));
            }

            if (!await _users.IsInRoleAsync(user, name))
            {
                await WriteAsync($"the membership of {name}", () => _users.AddToRoleAsync(user, name));
            }
        }

        private async Task AddClaimAsync(TUser user, Claim claim)
        {
            if (
                !(await _users.GetClaimsAsync(user)).Any(known =>
                    known.Type == claim.Type && known.Value == claim.Value
                )
            )
            {
                await WriteAsync($"the claim {claim.Type}", () => _users.AddClaimAsync(user, claim));
            }
        }

        private async Task WriteAsync(string what, Func<Task<IdentityResult>> write)
        {
            if (!mayWrite)
            {
                throw new StoryException(
                    $"User is the account {account.NameOrEmail}, but the database lacks {what}, and StoryGen adds "
                        + "nothing outside the sandbox. Add InSandbox() to the preview's App."
                );
            }

            if (await write() is { Succeeded: false } result)
            {
                throw new StoryException(
                    $"Identity refused {what} for the account {account.NameOrEmail}: "
                        + $"{string.Join(' ', result.Errors.Select(error => error.Description))} Add it in the "
                        + "sandbox's Seed."
                );
            }
        }
    }

    /// <summary>Hashing is slow on purpose, and the usual hasher does not look at the user.</summary>
    private static class PasswordHashes
    {
        private static readonly ConcurrentDictionary<Type, string> Known = new();

        public static string Of<TUser>(IPasswordHasher<TUser> hasher, TUser user)
            where TUser : class =>
            hasher.GetType() == typeof(PasswordHasher<TUser>)
                ? Known.GetOrAdd(typeof(TUser), _ => hasher.HashPassword(user, StoryAccount.Password))
                : hasher.HashPassword(user, StoryAccount.Password);
    }
}
