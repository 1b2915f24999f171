using StoryGen.Apps;

namespace StoryGen.Testing;

/// <summary>
/// The story project's <c>appsettings.Stories.json</c>, as the first level of <c>Settings</c>. The build embeds it.
/// </summary>
internal sealed class SettingsFile(Assembly project) : IStoryAddon
{
    private readonly Lazy<Dictionary<string, string?>?> _values = new(() => Read(project));

    public Preview? Annotations => _values.Value is { } values ? new() { Settings = new(values) } : null;

    private static Dictionary<string, string?>? Read(Assembly project)
    {
        using var file = project.GetManifestResourceStream("StoryGen.appsettings.Stories.json");
        return file is null
            ? null
            : JsonSettings.Read(file, $"The appsettings.Stories.json of {project.GetName().Name}");
    }
}
