using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace StoryGen.Databases;

/// <summary>Takes what only another database understands out of a model, and says what is lost by that.</summary>
internal sealed partial class StandInModel(bool ignoresCase) : IModelFinalizingConvention
{
    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder,
        IConventionContext<IConventionModelBuilder> context
    )
    {
        var model = (IMutableModel)modelBuilder.Metadata;
        List<string> lost = [];
        model.RemoveAnnotation(RelationalAnnotationNames.Sequences);
        model.SetCollation(null);
        foreach (var type in model.GetEntityTypes())
        {
            lost.AddRange(PropertiesOf(type).ToList().Select(Fit).OfType<string>());
            foreach (var check in type.GetDeclaredCheckConstraints().ToList())
            {
                type.RemoveCheckConstraint(check.ModelName);
                lost.Add($"the check constraint {check.ModelName}");
            }

            foreach (
                var index in type.GetDeclaredIndexes()
                    .Where(index => index.GetFilter() is { } filter && OwnSyntax().IsMatch(filter))
            )
            {
                index.SetFilter(null);
                lost.AddRange(
                    index.IsUnique ? [$"the unique index of {type.DisplayName()}.{index.Properties[0].Name}"] : []
                );
                index.IsUnique = false;
            }
        }

        if (lost.Count > 0)
        {
            Warnings.Add($"Where SQLite stands in, the database lacks {string.Join(", ", lost)}.");
        }
    }

    private static IEnumerable<IMutableProperty> PropertiesOf(IMutableTypeBase type) =>
        type.GetDeclaredProperties()
            .Concat(type.GetDeclaredComplexProperties().SelectMany(complex => PropertiesOf(complex.ComplexType)));

    /// <summary>For a column that EF Core leaves to the database.</summary>
    private static void GiveEmptyDefault(IMutableProperty property) =>
        property.SetDefaultValueSql(
            property.IsNullable ? "NULL"
            : property.ClrType == typeof(byte[]) ? "randomblob(8)"
            : property.ClrType == typeof(string) ? "''"
            : property.ClrType == typeof(DateTime) ? "CURRENT_TIMESTAMP"
            : "0"
        );

    /// <summary>Gives what is lost, if anything.</summary>
    private string? Fit(IMutableProperty property)
    {
        var (type, name) = (
            Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType,
            $"{property.DeclaringType.DisplayName()}.{property.Name}"
        );
        var isPlain =
            property.GetValueConverter() is null
            && property.GetProviderClrType() is null
            && !property.DeclaringType.IsMappedToJson();
        property.RemoveAnnotation(RelationalAnnotationNames.ColumnType);
        property.SetCollation(ignoresCase && isPlain && type == typeof(string) ? "NOCASE" : null);

        // SQLite cannot compare or order these as the text that they would be.
        if (isPlain && (type == typeof(DateTimeOffset) || type == typeof(TimeSpan)))
        {
            property.SetValueConverter(
                type == typeof(TimeSpan) ? new TimeSpanToTicksConverter() : new DateTimeOffsetToBinaryConverter()
            );
        }

        var isComputed = property.FindAnnotation(RelationalAnnotationNames.ComputedColumnSql) is not null;
        if (isComputed || (property.IsConcurrencyToken && property.ValueGenerated == ValueGenerated.OnAddOrUpdate))
        {
            property.RemoveAnnotation(RelationalAnnotationNames.ComputedColumnSql);
            property.RemoveAnnotation(RelationalAnnotationNames.IsStored);
            GiveEmptyDefault(property);
            return isComputed ? $"the computed value of {name}" : $"new values for the row version {name}";
        }

        if (
            property.FindAnnotation(RelationalAnnotationNames.DefaultValueSql)?.Value is not string sql
            || Literal().IsMatch(sql)
        )
        {
            return null;
        }

        property.RemoveAnnotation(RelationalAnnotationNames.DefaultValueSql);
        if (type == typeof(Guid) || type == typeof(DateTime) || type == typeof(DateTimeOffset))
        {
            property.ValueGenerated = ValueGenerated.OnAdd;
            property.SetValueGeneratorFactory((_, _) => new NewValue(type));
            return null;
        }

        // SQLite numbers a key by itself.
        if (property.IsPrimaryKey())
        {
            property.ValueGenerated = ValueGenerated.OnAdd;
            return null;
        }

        GiveEmptyDefault(property);
        return $"the default value of {name}";
    }

    [GeneratedRegex(@"^\(*(-?[\d.]+|'[^']*'|true|false)\)*$", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    [GeneratedRegex(@"::|\bN'")]
    private static partial Regex OwnSyntax();

    private sealed class NewValue(Type type) : ValueGenerator
    {
        public override bool GeneratesTemporaryValues => false;

        protected override object NextValue(EntityEntry entry) =>
            type == typeof(Guid) ? Guid.NewGuid()
            : type == typeof(DateTime) ? (object)DateTime.UtcNow
            : DateTimeOffset.UtcNow;
    }
}
