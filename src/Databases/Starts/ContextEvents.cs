namespace StoryGen.Databases;

/// <summary>
/// EF Core tells its diagnostic listeners of every context, however its options were built. This finds the run that
/// each is for.
/// </summary>
internal sealed class ContextEvents : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string Initialized = "Microsoft.EntityFrameworkCore.Infrastructure.ContextInitialized";
    private const string Opening = "Microsoft.EntityFrameworkCore.Database.Connection.ConnectionOpening";

    private static readonly ConditionalWeakTable<RunJournal, AppDatabases> ByRun = [];
    private static readonly ConditionalWeakTable<DbContext, AppDatabases> Redirected = [];
    private static readonly Lazy<IDisposable> Subscription = new(() =>
        DiagnosticListener.AllListeners.Subscribe(new ContextEvents())
    );

    private static AppDatabases? OfCurrentRun =>
        RunJournal.Current is { } journal && ByRun.TryGetValue(journal, out var databases) ? databases : null;

    public static void Watch(RunJournal journal, AppDatabases databases)
    {
        _ = Subscription.Value;
        ByRun.AddOrUpdate(journal, databases);
    }

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == DbLoggerCategory.Name)
        {
            listener.Subscribe(this, name => name is Initialized or Opening);
        }
    }

    public void OnNext(KeyValuePair<string, object?> moment)
    {
        if (moment is { Key: Initialized, Value: ContextInitializedEventData { Context: not MemoryStore.Copier } data })
        {
            OnInitialized(data.Context, data.ContextOptions);
        }
        else if (moment.Key == Opening)
        {
            OnOpening(moment.Value!);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private static void OnInitialized(DbContext context, DbContextOptions options)
    {
        var container = options.FindExtension<CoreOptionsExtension>()?.ApplicationServiceProvider;
        if ((container?.GetService<AppDatabases>() ?? OfCurrentRun) is { } databases)
        {
            ContextOptions.Replace(context, () => databases.Redirect(context, options));
            Redirected.AddOrUpdate(context, databases);
        }
    }

    // An app with the in-memory provider alone has no assembly for this event's type.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OnOpening(object payload)
    {
        var data = (ConnectionEventData)payload;
        var own = data.Context is { } context && Redirected.TryGetValue(context, out var found) ? found : null;
        if ((own ?? OfCurrentRun) is { IsSandboxed: false } unguarded)
        {
            OwnDatabaseCheck.Check(unguarded.Owner, data.Connection.ConnectionString);
        }
        else if (
            OfCurrentRun is { IsSandboxed: true } current
            && (own is null || (own != current && own.Owner.Journal.HasEnded))
        )
        {
            var error = new StoryException(
                $"A {data.Context?.GetType().Name} that was made outside this run was used in it, so the sandbox has "
                    + "no database for it. Get it from the services, and do not keep it in a static field."
            );
            current.Owner.Journal.Errors.Abort(error);
            throw error;
        }
    }
}
