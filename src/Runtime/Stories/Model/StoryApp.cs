namespace StoryGen;

/// <summary>
/// The web app whose services, settings and looks the stories get. Its <c>Program.cs</c> really runs.
/// </summary>
public sealed class StoryApp
{
    private StoryApp(Type anchor) => Anchor = anchor;

    internal Type Anchor { get; }

    internal bool StartsHostedServices { get; private init; }

    internal StorySandbox? Sandbox { get; private init; }

    /// <summary>The app that a type is from.</summary>
    /// <typeparam name="TAnchor">Any class of the app's assembly, such as its <c>App</c> component.</typeparam>
    public static StoryApp From<TAnchor>()
        where TAnchor : class => new(typeof(TAnchor));

    /// <summary>The app of a referenced project.</summary>
    /// <param name="assemblyName">The name of its assembly, which is usually the project's.</param>
    public static StoryApp From(string assemblyName)
    {
        try
        {
            var assembly = Assembly.Load(new AssemblyName { Name = assemblyName });
            return new(assembly.EntryPoint?.DeclaringType ?? assembly.GetTypes().First(type => type.IsClass));
        }
        catch (FileNotFoundException)
        {
            throw new StoryException(
                $"App is StoryApp.From({ValueText.Of(assemblyName)}), and there is no such assembly. "
                    + "Reference the app's project, and give its assembly's name."
            );
        }
    }

    /// <summary>The same app, starting its hosted services for each <c>InApp</c> run.</summary>
    public StoryApp WithHostedServices() => new(Anchor) { StartsHostedServices = true, Sandbox = Sandbox };

    /// <summary>
    /// The same app, kept from its real data: no connection leaves, each run has EF Core databases of its own, and the
    /// environment is <c>Development</c> without user secrets.
    /// </summary>
    public StoryApp InSandbox(StorySandbox? options = null) =>
        new(Anchor) { StartsHostedServices = StartsHostedServices, Sandbox = options ?? new() };
}

/// <summary>The options of <see cref="StoryApp.InSandbox"/>.</summary>
public sealed class StorySandbox
{
    /// <summary>
    /// Adds rows to the database that each run copies. It gets a scope of the app's services, after the app's own
    /// seeding.
    /// </summary>
    public Func<IServiceProvider, CancellationToken, Task>? Seed { get; init; }

    /// <summary>
    /// The connection string of a PostgreSQL server on which databases may be created. By default it is the variable
    /// <c>STORYGEN_POSTGRES</c>, and without that SQLite stands in.
    /// </summary>
    public string? Postgres { get; init; }

    /// <summary>What may be connected to, such as <c>localhost:6379</c>. A host alone allows all its ports.</summary>
    public IReadOnlyList<string> Reachable { get; init; } = [];
}
