using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.Build.Framework;

namespace StoryGen.Tasks;

/// <summary>
/// Writes <c>index.json</c> from the parts that the generator left in an assembly, without loading it.
/// </summary>
public sealed class WriteStoryIndex : Microsoft.Build.Utilities.Task
{
    /// <summary>The compiled story project.</summary>
    [Required]
    public string Assembly { get; set; } = "";

    /// <summary>The file to write.</summary>
    [Required]
    public string IndexFile { get; set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        try
        {
            var parts = ReadParts()
                .GroupBy(part => part.Key, part => part.Json)
                .OrderBy(part => part.Key, StringComparer.Ordinal)
                .Select(part => part.OrderBy(json => json, StringComparer.Ordinal).First());
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(IndexFile))!);
            File.WriteAllText(IndexFile, $"{{\"v\":5,\"entries\":{{\n{string.Join(",\n", parts)}\n}}}}\n");
            return true;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or BadImageFormatException
                        or InvalidOperationException
            )
        {
            const string Message =
                "Could not write the story index {0} from {1}: {2} Close what holds these files, and rebuild. "
                + "See StoryGen's docs/diagnostics.md, under Build errors.";
            Log.LogError(null, "STORY206", null, null, 0, 0, 0, 0, Message, IndexFile, Assembly, error.Message);
            return false;
        }
    }

    private static bool IsIndexPart(MetadataReader metadata, CustomAttribute attribute)
    {
        if (
            attribute.Constructor.Kind != HandleKind.MemberReference
            || metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent
                is not { Kind: HandleKind.TypeReference } parent
        )
        {
            return false;
        }

        var type = metadata.GetTypeReference((TypeReferenceHandle)parent);
        return metadata.StringComparer.Equals(type.Name, "IndexJsonAttribute")
            && metadata.StringComparer.Equals(type.Namespace, "StoryGen.Infrastructure");
    }

    private List<(string? Key, string? Json)> ReadParts()
    {
        using var image = new PEReader(File.OpenRead(Assembly));
        var metadata = image.GetMetadataReader();
        var parts = new List<(string?, string?)>();
        foreach (
            var attribute in metadata.GetAssemblyDefinition().GetCustomAttributes().Select(metadata.GetCustomAttribute)
        )
        {
            if (IsIndexPart(metadata, attribute))
            {
                var arguments = metadata.GetBlobReader(attribute.Value);
                arguments.Offset = sizeof(ushort); // After the prolog.
                parts.Add((arguments.ReadSerializedString(), arguments.ReadSerializedString()));
            }
        }

        return parts;
    }
}
