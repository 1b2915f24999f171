using Depot;
using Depot.Data;
using Microsoft.EntityFrameworkCore;

namespace Benchmark;

[Stories]
public static partial class DeskStories
{
    private static Meta<Desk> Meta =>
        new()
        {
            Play = async t =>
            {
                await t.Canvas.GetByText("Run").ClickAsync();
                await t.Expect(t.Canvas.Locator("output")).ToHaveTextAsync("[2]");
            },
        };

    public static Story<Desk> Untouched =>
        Meta.Story(new() { Services = services => services.AddSingleton<Errand>(_ => Task.FromResult<object?>(2)) });

    public static Story<Desk> Sqlite =>
        Meta.Story(new() { Services = services => services.AddSingleton<Errand>(WriteAndReadAsync) });

    public static Story<Desk> PostgreSql =>
        Sqlite.Extend(
            new()
            {
                Settings =
                {
                    ["Provider"] = "postgres",
                    ["ConnectionStrings:Stock"] = "Host=db.invalid;Database=depot",
                },
            }
        );

    private static async Task<object?> WriteAndReadAsync(IServiceProvider services)
    {
        var stock = services.GetRequiredService<Stock>();
        await stock.AddAsync("added");
        return await stock.Items.CountAsync();
    }
}

internal static class Setup
{
    [Preview]
    public static Preview Project => new() { App = StoryApp.From<App>().InSandbox(new() { Seed = SeedAsync }) };

    /// <summary>
    /// With the app's own, 30 tables and 10,000 rows of about 150 bytes, each table with two indexes.
    /// </summary>
    private static async Task SeedAsync(IServiceProvider services, CancellationToken cancellation)
    {
        foreach (var table in Enumerable.Range(1, 29))
        {
            var rows = Enumerable.Range(1, 345).Select(row => $"({row}, '{Guid.NewGuid()}', '{new string('x', 100)}')");
            var sql =
                $"CREATE TABLE t{table} (id int PRIMARY KEY, code text UNIQUE, notes text); INSERT INTO t{table} "
                + $"VALUES {string.Join(',', rows)}";
            await services.GetRequiredService<Stock>().Database.ExecuteSqlRawAsync(sql, cancellation);
        }
    }
}
