using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Depot.Data;

public sealed record Item(string Name);

public class Stock(DbContextOptions<Stock> options) : DbContext(options)
{
    public DbSet<Item> Items => Set<Item>();

    public async Task<string> ListAsync() =>
        string.Join(' ', await Items.Select(item => item.Name).OrderBy(name => name).ToListAsync());

    public Task AddAsync(string name)
    {
        Items.Add(new(name));
        return SaveChangesAsync();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Item>().HasKey(item => item.Name);
}

/// <summary>Its row shows that the tables came from migrations, and not from the model.</summary>
[DbContext(typeof(Stock))]
[Migration("20260101000000_First")]
internal sealed class First : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "Items",
            table => new { Name = table.Column<string>() },
            constraints: table => table.PrimaryKey("PK_Items", item => item.Name)
        );
        migrationBuilder.Sql("""INSERT INTO "Items" VALUES ('migrated')""");
    }
}

[DbContext(typeof(Stock))]
internal sealed class StockSnapshot : ModelSnapshot
{
    protected override void BuildModel(ModelBuilder modelBuilder) => modelBuilder.Entity("Depot.Data.Item", item =>
        {
            item.Property<string>("Name");
            item.ToTable("Items").HasKey("Name");
        });
}

public sealed record Visit(int Id);

public sealed class Visits(DbContextOptions<Visits> options) : DbContext(options)
{
    public DbSet<Visit> All => Set<Visit>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Visit>().HasData(new Visit(7));
}

public sealed class Person : IdentityUser
{
    public required string FullName { get; set; }
}

public sealed class People(DbContextOptions<People> options) : IdentityDbContext<Person>(options);
