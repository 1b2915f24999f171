using Npgsql;

namespace Specs;

/// <summary>The server that the repository's test command starts.</summary>
internal static class Postgres
{
    public static string Server =>
        Environment.GetEnvironmentVariable("STORYGEN_TEST_POSTGRES") is { Length: > 0 } server
            ? server
            : throw new AssertInconclusiveException(
                "Skipped: there is no PostgreSQL server. The test command starts one, or set STORYGEN_TEST_POSTGRES."
            );

    public static async Task<string[]> QueryAsync(string sql, string database = "postgres")
    {
        await using var connection = new NpgsqlConnection($"{Server};Database={database};Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await using var rows = await command.ExecuteReaderAsync();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0))];
    }

    public static Task<string[]> DatabasesAsync(string prefix) =>
        QueryAsync($"SELECT datname::text FROM pg_database WHERE starts_with(datname, '{prefix}') ORDER BY 1");
}
