using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>
/// For generated code: a part of <c>index.json</c>, which the build reads from the assembly's metadata.
/// </summary>
/// <param name="key">Orders the parts.</param>
/// <param name="json">The part's entries.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class IndexJsonAttribute(string key, string json) : Attribute
{
    /// <summary>Orders the parts.</summary>
    public string Key { get; } = key;

    /// <summary>The part's entries.</summary>
    public string Json { get; } = json;
}
