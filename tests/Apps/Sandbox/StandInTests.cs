namespace Specs;

[TestClass]
public sealed class StandInTests
{
    [TestMethod]
    public async Task SQLite_takes_a_model_for_SQL_Server_and_says_what_it_lacks()
    {
        var shown = await Depots.Sandboxed.RunAsync(new(), async services =>
        {
            var ledger = services.GetRequiredService<Ledger>();
            var day = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
            ledger.AddRange(
                new Posting
                {
                    Payee = "Baker",
                    Amount = 10,
                    Due = day.AddDays(1),
                },
                new Posting
                {
                    Payee = "banker",
                    Amount = 9.5m,
                    Due = day,
                }
            );
            await ledger.SaveChangesAsync();
            var rows = await ledger
                .Postings.AsNoTracking()
                .Where(row => row.Payee.Contains("KER") && row.Due >= day)
                .OrderBy(row => row.Due)
                .ToListAsync();
            Assert.IsTrue(
                rows.All(row =>
                    row.Id > 0 && row.Reference != Guid.Empty && row.Created.Year >= 2026 && row.Version.Length == 8
                )
            );
            return $"{string.Join(' ', rows.Select(row => row.Payee))} "
                + $"{await ledger.Postings.CountAsync(row => row.Payee == "BAKER")} "
                + $"{await ledger.Postings.SumAsync(row => row.Amount)}";
        });

        Assert.AreEqual("banker Baker 1 19.5", shown);
        Assert.ContainsSingle(
            line => line.Contains("SQLite stands in for SQL Server in the sandbox", StringComparison.Ordinal),
            Depots.Warnings.Split('\n')
        );
        AssertSays(
            Depots.Warnings,
            "the computed value of Posting.Label",
            "the row version Posting.Version",
            "the check constraint Named"
        );
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task A_query_that_SQLite_cannot_take_says_that_this_is_why(bool isRaw) =>
        Assert.Contains(
            "SQLite stands in for SQL Server here",
            await Depots.Sandboxed.FailureAsync(new(), async services =>
            {
                var postings = services.GetRequiredService<Ledger>().Postings;
                return await (
                    isRaw
                        ? postings.FromSql($"SELECT TOP 1 * FROM Postings")
                        : postings.Where(row => EF.Functions.DateDiffDay(row.Created, DateTime.Now) < 7)
                ).CountAsync();
            })
        );

    [TestMethod]
    public async Task SQLite_is_not_blamed_in_an_app_that_is_on_it() =>
        Assert.DoesNotContain(
            "stands in",
            await Depots.Sandboxed.FailureAsync(new(), async services =>
                await services.GetRequiredService<Stock>().Database.ExecuteSqlAsync($"SELECT TOP 1 * FROM Items")
            )
        );

    [TestMethod]
    public async Task Migrations_count_as_applied() =>
        Assert.AreEqual(
            "0",
            await Depots.Sandboxed.RunAsync(
                new("Start=migrates|Provider=sql server|ConnectionStrings:Stock=see the user secrets"),
                Read<Stock>(stock => stock.Database.GetPendingMigrations().Count())
            )
        );
}
