using Microsoft.EntityFrameworkCore.Internal;

namespace StoryGen.Databases;

/// <summary>Gives a context other options. EF Core has no public way to do that after <c>OnConfiguring</c>.</summary>
[SuppressMessage("Usage", "EF1001", Justification = "These are the calls that DbContext itself makes.")]
internal static class ContextOptions
{
    private static readonly Dependency EfCore = new("EF Core", typeof(DbContext).Assembly, "8 to 11");

    /// <param name="context">Has just set its services up.</param>
    /// <param name="change">May use the context. Null leaves it as it is.</param>
    public static void Replace(DbContext context, Func<DbContextOptions?> change)
    {
        var (scopeField, servicesField, dependenciesField) = (
            Field("_serviceScope"),
            Field("_contextServices"),
            Field("_dbContextDependencies")
        );
        var old = (IServiceScope)scopeField.GetValue(context)!;
        try
        {
            if (change() is not { } options)
            {
                return;
            }

            var scope = ServiceProviderCache.Instance.GetOrAdd(options, providerRequired: true).CreateScope();
            Set(
                scope,
                scope
                    .ServiceProvider.GetRequiredService<IDbContextServices>()
                    .Initialize(scope.ServiceProvider, options, context)
            );
        }
        catch
        {
            // Its next use starts again, and cannot get to the app's database.
            Set(scope: null, services: null);
            throw;
        }

        void Set(IServiceScope? scope, IDbContextServices? services)
        {
            old.Dispose();
            scopeField.SetValue(context, scope);
            servicesField.SetValue(context, services);
            dependenciesField.SetValue(context, null);
        }
    }

    public static DbContextOptions With(Type contextType, IEnumerable<IDbContextOptionsExtension> extensions) =>
        (DbContextOptions)
            Activator.CreateInstance(
                typeof(DbContextOptions<>).MakeGenericType(contextType),
                extensions.ToDictionary(extension => extension.GetType())
            )!;

    private static FieldInfo Field(string name) => EfCore.Member<FieldInfo>(typeof(DbContext), name);
}
