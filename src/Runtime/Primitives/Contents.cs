using System.Collections.Specialized;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;

namespace StoryGen.Primitives;

/// <summary>What .NET's own containers hold, where neither their members nor their items tell.</summary>
internal static class Contents
{
    /// <summary>
    /// Text, a <see cref="JsonElement"/>, a plain collection or <see cref="Unreadable"/>. Null for any other kind of
    /// value.
    /// </summary>
    public static object? Of(object value)
    {
        try
        {
            return value switch
            {
                StringBuilder or XObject => value.ToString(),
                XmlNode xml => xml.OuterXml,
                JsonElement or JsonDocument or JsonNode => JsonSerializer.SerializeToElement(value),
                NameValueCollection pairs => pairs.AllKeys.ToDictionary(key => key ?? "", pairs.GetValues),
                _ when value.GetType().IsMadeFrom(typeof(Memory<>))
                        || value.GetType().IsMadeFrom(typeof(ReadOnlyMemory<>)) => value
                    .GetType()
                    .GetMethod(nameof(Memory<>.ToArray))!
                    .Invoke(value, BindingFlags.DoNotWrapExceptions, binder: null, [], culture: null),
                _ => null,
            };
        }
        catch (Exception error)
        {
            return new Unreadable(error);
        }
    }
}
