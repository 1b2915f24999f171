namespace StoryGen.Apps;

/// <summary>The user's app, as it lies on disk.</summary>
/// <param name="Anchor">A class of its assembly.</param>
/// <param name="ContentRoot">Where its settings and other files are.</param>
internal sealed record AppProject(Type Anchor, string ContentRoot)
{
    public const string EnvironmentName = "Stories";

    public string Name => Anchor.Assembly.GetName().Name ?? "";

    /// <summary>How long its <c>Program.cs</c> may take to reach <c>app.Run()</c>.</summary>
    public TimeSpan StartLimit { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>Whether it is a WebAssembly app with no server, whose code runs only in a browser.</summary>
    public bool IsStandalone { get; } =
        Anchor.Assembly.GetReferencedAssemblies().Select(reference => reference.Name).ToArray() is var references
        && references.Contains("Microsoft.AspNetCore.Components.WebAssembly")
        && !references.Contains("Microsoft.AspNetCore");

    /// <summary>The assembly that answers its requests, if it has one.</summary>
    public Assembly? Server => IsStandalone ? null : Anchor.Assembly;

    /// <summary>Without its source, and in published output, the copies of its files serve.</summary>
    public static AppProject Find(Type anchor, Assembly stories)
    {
        var name = anchor.Assembly.GetName().Name;
        if (anchor.Assembly.EntryPoint is null || anchor.Assembly == stories)
        {
            throw new StoryException(
                $"App is {name}, which is not an app. Give StoryApp.From a class of the project that has Program.cs, "
                    + "such as its App component."
            );
        }

        var file = stories
            .GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(data => data.Key == $"StoryGen.Project.{name}")
            ?.Value;
        var isPublished =
            Directory.Exists(Path.Join(AppContext.BaseDirectory, "wwwroot"))
            && !File.Exists(Path.Join(AppContext.BaseDirectory, $"{name}.staticwebassets.runtime.json"));
        return new(anchor, File.Exists(file) && !isPublished ? Path.GetDirectoryName(file)! : AppContext.BaseDirectory);
    }
}
