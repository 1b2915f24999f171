using Microsoft.EntityFrameworkCore;
using TaskApp.Notes;

namespace TaskApp.Stories.Support;

/// <summary>Builds the schema once, and gives each run a copy.</summary>
internal static class TestDatabase
{
    private static readonly string Folder = Path.Combine(Path.GetTempPath(), $"TaskApp-{Guid.NewGuid()}");
    private static readonly string Template = Path.Combine(Folder, "template.db");

    public static void AddTestDatabase(this IServiceCollection services)
    {
        var file = Path.Combine(Folder, $"{Guid.NewGuid()}.db");
        File.Copy(Template, file);
        services.AddDbContext<NotesDb>(options => options.UseSqlite($"Data Source={file};Pooling=false"));
    }

    public static async Task CreateTemplateAsync()
    {
        Directory.CreateDirectory(Folder);
        await using var db = new NotesDb(new DbContextOptionsBuilder<NotesDb>().UseSqlite($"Data Source={Template};Pooling=false").Options);
        await db.Database.EnsureCreatedAsync();
    }

    public static Task DeleteAllAsync()
    {
        Directory.Delete(Folder, recursive: true);
        return Task.CompletedTask;
    }
}
