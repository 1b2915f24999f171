using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Storage;

namespace StoryGen.Databases;

internal static class Tables
{
    /// <summary><c>EnsureCreated</c> makes none in a database that has another context's.</summary>
    public static void AddMissing(DbContext context, string tablesSql)
    {
        var (model, tables) = (context.GetService<IDesignTimeModel>().Model, Read(context, tablesSql));
        List<MigrationOperation> operations =
        [
            .. context
                .GetService<IMigrationsModelDiffer>()
                .GetDifferences(source: null, model.GetRelationalModel())
                .Where(operation =>
                    operation is not ITableMigrationOperation { Table: var table } || !tables.Contains(table)
                ),
        ];
        foreach (
            var command in operations.Any(operation => operation is CreateTableOperation)
                ? context.GetService<IMigrationsSqlGenerator>().Generate(operations, model)
                : []
        )
        {
            command.ExecuteNonQuery(context.GetService<IRelationalConnection>());
        }
    }

    public static HashSet<string> Read(DbContext context, string tablesSql)
    {
        context.Database.OpenConnection();
        try
        {
            return
            [
                .. context
                    .Database.GetDbConnection()
                    .ReadTexts(tablesSql, context.Database.CurrentTransaction?.GetDbTransaction()),
            ];
        }
        finally
        {
            context.Database.CloseConnection();
        }
    }
}
