namespace StoryGen.Databases;

internal static class Sql
{
    /// <summary>Runs a statement of ours, and gives the first column of its rows.</summary>
    public static List<string> ReadTexts(this DbConnection connection, string sql) =>
        ReadTexts(connection, sql, transaction: null);

    public static List<string> ReadTexts(this DbConnection connection, string sql, DbTransaction? transaction)
    {
        using var command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        using var rows = command.ExecuteReader();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0))];
    }
}
