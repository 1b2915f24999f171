namespace StoryGen;

/// <summary>
/// The web app whose services, settings and looks the stories get. Its <c>Program.cs</c> really runs, in the
/// environment <c>Stories</c>.
/// </summary>
public sealed class StoryApp
{
    private StoryApp(Type anchor, bool startsHostedServices) =>
        (Anchor, StartsHostedServices) = (anchor, startsHostedServices);

    internal Type Anchor { get; }

    internal bool StartsHostedServices { get; }

    /// <summary>The app that a type is from.</summary>
    /// <typeparam name="TAnchor">Any class of the app's assembly, such as its <c>App</c> component.</typeparam>
    public static StoryApp From<TAnchor>()
        where TAnchor : class => new(typeof(TAnchor), startsHostedServices: false);

    /// <summary>The app of a referenced project.</summary>
    /// <param name="assemblyName">The name of its assembly, which is usually the project's.</param>
    public static StoryApp From(string assemblyName)
    {
        try
        {
            var assembly = Assembly.Load(new AssemblyName { Name = assemblyName });
            return new(
                assembly.EntryPoint?.DeclaringType ?? assembly.GetTypes().First(type => type.IsClass),
                startsHostedServices: false
            );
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
    public StoryApp WithHostedServices() => new(Anchor, startsHostedServices: true);
}
