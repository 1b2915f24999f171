namespace StoryGen;

/// <summary>The web app whose services, settings and looks the stories get. Its <c>Program.cs</c> really runs, in the environment <c>Stories</c>.</summary>
public sealed class StoryApp
{
    private StoryApp(Type anchor, bool startsHostedServices) => (Anchor, StartsHostedServices) = (anchor, startsHostedServices);

    internal Type Anchor { get; }

    internal bool StartsHostedServices { get; }

    /// <summary>The app that a type is from.</summary>
    /// <typeparam name="TAnchor">Any class of the app's assembly, such as its <c>App</c> component.</typeparam>
    public static StoryApp From<TAnchor>()
        where TAnchor : class => new(typeof(TAnchor), startsHostedServices: false);

    /// <summary>The same app, starting its hosted services for each <c>InApp</c> run.</summary>
    public StoryApp WithHostedServices() => new(Anchor, startsHostedServices: true);
}
