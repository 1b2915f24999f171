namespace StoryGen.Databases;

/// <summary>What one start of the app gets in place of one of its databases.</summary>
internal interface IRunDatabase : IDisposable
{
    /// <summary>The options with which a context uses it.</summary>
    DbContextOptions Redirect(DbContext context, DbContextOptions options);

    void BeginStart();

    void EndStart();
}
