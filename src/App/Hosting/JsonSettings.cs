using Microsoft.Extensions.Configuration;

namespace StoryGen.Apps;

internal static class JsonSettings
{
    /// <param name="json">A file in the format of <c>appsettings.json</c>.</param>
    /// <param name="name">Starts the message if it is not.</param>
    public static Dictionary<string, string?> Read(Stream json, string name)
    {
        try
        {
            var root = new ConfigurationBuilder().AddJsonStream(json).Build();

            // The listing also has each section, with no value, which must not hide a value of the app's.
            return root.AsEnumerable()
                .Where(pair => root.Providers.Single().TryGet(pair.Key, out _))
                .ToDictionary(StringComparer.OrdinalIgnoreCase);
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            throw new StoryException($"{name} cannot be read. Correct it. {error.Message}");
        }
    }
}
