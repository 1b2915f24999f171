namespace TaskApp.Account;

public static class Policies
{
    public const string CanInvite = nameof(CanInvite);

    public static IServiceCollection AddAppPolicies(this IServiceCollection services) =>
        services.AddAuthorizationCore(options => options.AddPolicy(CanInvite, policy => policy.RequireRole("admin")));
}
