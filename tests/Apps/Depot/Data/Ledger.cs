using System.ComponentModel.DataAnnotations;

namespace Depot.Data;

public sealed class Posting
{
    public int Id { get; set; }

    public Guid Reference { get; set; }

    public required string Payee { get; set; }

    public string Label { get; set; } = null!;

    public decimal Amount { get; set; }

    public DateTimeOffset Due { get; set; }

    public DateTime Created { get; set; }

    [Timestamp]
    public byte[] Version { get; set; } = null!;
}

/// <summary>A model that only SQL Server takes as it is.</summary>
public sealed class Ledger(DbContextOptions<Ledger> options) : DbContext(options)
{
    public DbSet<Posting> Postings => Set<Posting>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasDefaultSchema("books").HasSequence<int>("Numbers");
        var posting = modelBuilder
            .Entity<Posting>()
            .ToTable(table => table.HasCheckConstraint("Named", "LEN([Payee]) > 0"));
        posting.Property(row => row.Id).HasDefaultValueSql("NEXT VALUE FOR Numbers");
        posting.Property(row => row.Reference).HasDefaultValueSql("NEWID()");
        posting.Property(row => row.Payee).HasColumnType("nvarchar(max)").UseCollation("Latin1_General_CI_AS");
        posting.Property(row => row.Label).HasComputedColumnSql("N'To ' + [Payee]");
        posting.Property(row => row.Amount).HasColumnType("money");
        posting.Property(row => row.Created).HasDefaultValueSql("GETUTCDATE()");
    }
}
