using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Configuration.Json;
using Microsoft.Extensions.Primitives;

namespace StoryGen.Apps;

/// <summary>A story's settings in one start of the app. They win over every source that the app has or adds.</summary>
internal sealed class AppSettings(AppProject project, IReadOnlyDictionary<string, string?> ofStory)
{
    private static readonly Dictionary<string, string?> ForAnyApp = new()
    {
        ["AllowedHosts"] = "*",
        ["https_port"] = "",

        // Each watcher takes one of the few that the system allows.
        ["hostBuilder:reloadConfigOnChange"] = "false",
        ["EnableStaticAssetsDevelopmentCaching"] = "true",
    };

    /// <summary>OpenTelemetry's exporters would try to connect.</summary>
    private static readonly Dictionary<string, string?> ForSandbox = new() { ["OTEL_SDK_DISABLED"] = "true" };

    private IConfigurationRoot? _configuration;

    /// <summary>The app's <c>appsettings.Stories.json</c>, then the story's.</summary>
    public Dictionary<string, string?> Values { get; } =
        Stories.Merge.ByKey(
            [ForAnyApp, project.Sandbox is null ? [] : ForSandbox, ReadAppFile(project), ofStory],
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>The values that come from the app's own sources, whether or not a setting hides them.</summary>
    public IEnumerable<(string Key, string Value, bool IsHidden)> OfApp =>
        from provider in _configuration?.Providers ?? []
        where provider is not Provider
        from key in KeysOf(provider, parent: null)
        where !key.StartsWith("STORYGEN_", StringComparison.Ordinal)
        let value = provider.TryGet(key, out var found) ? found : null
        where !string.IsNullOrEmpty(value) && !Values.ContainsValue(value)
        select (key, value, Values.ContainsKey(key));

    /// <summary>Stays the last source from now on, while <c>Program.cs</c> adds its own and reads from them.</summary>
    public void ApplyFromStart(IConfigurationBuilder builder)
    {
        if (builder is ConfigurationManager manager)
        {
            _configuration = manager;
            MoveToEnd(manager);
            ChangeToken.OnChange(((IConfiguration)manager).GetReloadToken, () => MoveToEnd(manager));
        }
    }

    /// <summary>When the host is built. Throws if <c>Program.cs</c> may have read another value by now.</summary>
    public void ApplyAtBuild(IConfigurationBuilder builder)
    {
        if (builder is ConfigurationManager manager && _configuration != manager && FindLost(manager) is { } lost)
        {
            throw new StoryException(
                $"{project.Name}'s Program.cs may have read its own value of {lost}, which StoryGen could not replace "
                    + "in time, so the app was not started. "
                    + "Make its builder with WebApplication.CreateBuilder, which runs hosting startups, or pass args "
                    + "to the builder and add no source after them."
            );
        }

        MoveToEnd(builder);
    }

    public void OnBuilt(IConfiguration configuration) =>
        _configuration = configuration as IConfigurationRoot ?? _configuration;

    private static Dictionary<string, string?> ReadAppFile(AppProject project)
    {
        var path = Path.Join(project.ContentRoot, "appsettings.Stories.json");
        using var file = File.Exists(path) ? File.OpenRead(path) : null;
        return file is null ? [] : JsonSettings.Read(file, path);
    }

    private static IEnumerable<string> KeysOf(IConfigurationProvider provider, string? parent) =>
        provider
            .GetChildKeys([], parent)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(name => parent is null ? name : $"{parent}:{name}")
            .SelectMany(key => KeysOf(provider, key).Prepend(key));

    private static bool IsUserSecrets(IConfigurationSource source) =>
        source is JsonConfigurationSource { Path: "secrets.json" };

    private string? FindLost(ConfigurationManager manager) =>
        project.Sandbox is not null
        && manager
            .Sources.OfType<FileConfigurationSource>()
            .Any(source => IsUserSecrets(source) && source.FileProvider?.GetFileInfo(source.Path!).Exists == true)
            ? "a user secret"
            : Values
                .Keys.Except(ForAnyApp.Keys)
                .FirstOrDefault(key => manager[key] is { } own && own != (Values[key] ?? ""));

    // Adding or removing a source calls this again, and that call finds nothing left to do.
    private void MoveToEnd(IConfigurationBuilder builder)
    {
        while (project.Sandbox is not null && builder.Sources.FirstOrDefault(IsUserSecrets) is { } secrets)
        {
            builder.Sources.Remove(secrets);
        }

        if (builder.Sources is not [.., Provider])
        {
            builder.Sources.Add(new Provider(Values));
        }
    }

    private sealed class Provider : ConfigurationProvider, IConfigurationSource
    {
        public Provider(Dictionary<string, string?> values) => Data = values;

        public IConfigurationProvider Build(IConfigurationBuilder builder) => this;

        // The app's own providers take what it sets.
        public override void Set(string key, string? value) { }
    }
}
