namespace StoryGen.Apps;

/// <summary>The seam to StoryGen.Databases, which knows EF Core.</summary>
internal interface IDatabaseSupport
{
    /// <summary>Null if the app has no EF Core.</summary>
    IProjectDatabases? Find(StorySandbox? sandbox);
}

/// <summary>All databases of one session. Disposing it removes those that are left.</summary>
internal interface IProjectDatabases : IDisposable
{
    /// <param name="owner">The start of the app that they are for.</param>
    /// <param name="template">Those of the first start, to copy.</param>
    IAppDatabases Open(DatabaseOwner owner, IAppDatabases? template);
}

/// <summary>
/// The databases of one start of the app. Each is made when a context first needs it, and disposing removes them.
/// </summary>
internal interface IAppDatabases : IDisposable
{
    /// <summary>
    /// <c>Program.cs</c> goes on, and may migrate and seed. With a template, what it writes is not kept.
    /// </summary>
    void BeginStart();

    void EndStart();

    /// <summary>Makes the schema of each registered context for which the app has made none.</summary>
    Task AddSchemasAsync(IServiceProvider services, IEnumerable<Type> registered);
}

/// <summary>What the databases need to know of the start that they are for.</summary>
internal sealed record DatabaseOwner(
    string AppName,
    RunJournal Journal,
    AppSettings Settings,
    ConnectionRules Connections
);
