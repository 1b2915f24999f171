using Microsoft.EntityFrameworkCore;

namespace TaskApp.Notes;

public sealed class NotesDb(DbContextOptions<NotesDb> options) : DbContext(options)
{
    public DbSet<Note> Notes => Set<Note>();
}

public sealed class Note
{
    public int Id { get; set; }

    public required string Owner { get; set; }

    public required string Text { get; set; }

    public bool IsFromPhone { get; set; }
}
