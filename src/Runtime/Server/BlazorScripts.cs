using System.Runtime.Versioning;

namespace StoryGen.Server;

/// <summary>
/// <c>blazor.web.js</c> works only with the major version of ASP.NET Core that it came with, and no runtime holds a
/// copy.
/// </summary>
internal static class BlazorScripts
{
    private const int Oldest = 10;
    private const int Newest = 11;

    private static readonly int Running = typeof(ComponentBase).Assembly.GetName().Version!.Major;

    /// <summary>
    /// Whether a copy among the project's web assets is sure to fit. On a newer runtime it may be an older project's.
    /// </summary>
    public static bool FitsProjects => Running == Oldest;

    public static string Read() => EmbeddedFiles.ReadText(NameFor(Running));

    public static void Verify() => NameFor(Running);

    public static string NameFor(int major) =>
        major is >= Oldest and <= Newest
            ? $"blazor.web.{major}.js"
            : throw new StoryException(
                $"The tests run on ASP.NET Core {major}, and this StoryGen has Blazor's script only for {Oldest} to "
                    + $"{Newest}. Update StoryGen, or run them on .NET {Newest}."
            );

    /// <param name="app">It serves the script of the version that it was built for.</param>
    public static void RequireFit(Assembly? app)
    {
        if (
            app?.GetCustomAttribute<TargetFrameworkAttribute>() is { } target
            && new FrameworkName(target.FrameworkName).Version.Major is var built and >= Oldest
            && built != Running
        )
        {
            throw new StoryException(
                $"{app.GetName().Name} serves Blazor's script for .NET {built}, but the tests run on .NET {Running}. "
                    + "For InApp, give the app and the story project one TargetFramework, and run on that "
                    + "version."
            );
        }
    }
}
