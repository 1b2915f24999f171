using System.Reflection;
using System.Reflection.Metadata;

namespace Fixture;

/// <summary>Stands in for <c>dotnet watch</c>: it changes what the story's declaration gives, then calls hot reload's handlers.</summary>
[Stories("Edges/Editor")]
public static partial class EditorStories
{
    private static int _version;

    private static Meta<Editor> Meta => new() { Tags = ["!test"] };

    public static Story<Editor> Default => Meta.Story(new() { Args = { ["Version"] = _version } });

    internal static void Edit(string handler, object?[] arguments)
    {
        _version++;
        Assembly.Load("StoryGen.Workbench").GetCustomAttribute<MetadataUpdateHandlerAttribute>()!.HandlerType.GetMethod(handler)!.Invoke(null, arguments);
    }
}
