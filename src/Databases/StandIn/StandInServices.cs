using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace StoryGen.Databases;

/// <summary>Adds the stand-in's model and migrator to EF Core's own services.</summary>
internal sealed class StandInServices(bool ignoresCase) : IDbContextOptionsExtension, IConventionSetPlugin
{
    public DbContextOptionsExtensionInfo Info => new Identity(this, ignoresCase);

    public void ApplyServices(IServiceCollection services) =>
        services
            .AddSingleton<IConventionSetPlugin>(this)
            .RemoveAll<IMigrator>()
            .AddScoped<IMigrator, StandInMigrator>();

    public void Validate(IDbContextOptions options) { }

    public ConventionSet ModifyConventions(ConventionSet conventionSet)
    {
        conventionSet.ModelFinalizingConventions.Insert(0, new StandInModel(ignoresCase));
        return conventionSet;
    }

    private sealed class Identity(StandInServices extension, bool ignoresCase)
        : DbContextOptionsExtensionInfo(extension)
    {
        public override bool IsDatabaseProvider => false;

        public override string LogFragment => "StoryGenStandIn ";

        public override int GetServiceProviderHashCode() => ignoresCase ? 1 : 0;

        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) =>
            other is Identity && other.GetServiceProviderHashCode() == GetServiceProviderHashCode();

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) =>
            debugInfo["StoryGen:StandIn"] = $"{ignoresCase}";
    }
}
