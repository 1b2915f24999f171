using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace StoryGen.Workbench.Sources;

/// <summary>Finds the source of compiled code, through its debug symbols.</summary>
internal static class SourceFiles
{
    private static readonly ConcurrentDictionary<Assembly, MetadataReaderProvider?> Symbols = new();

    /// <summary>Null without symbols, or when the file is not on this machine.</summary>
    public static (string Path, int Line)? Find(MethodBase? method)
    {
        if (method is null || Symbols.GetOrAdd(method.Module.Assembly, Open)?.GetMetadataReader() is not { } reader)
        {
            return null;
        }

        // Hot reload adds methods that the file does not know.
        var handle = (MethodDefinitionHandle)MetadataTokens.EntityHandle(method.MetadataToken);
        if (MetadataTokens.GetRowNumber(handle) > reader.MethodDebugInformation.Count)
        {
            return null;
        }

        return reader
            .GetMethodDebugInformation(handle)
            .GetSequencePoints()
            .Where(point => !point.IsHidden)
            .Select(point =>
                ((string Path, int Line)?)(reader.GetString(reader.GetDocument(point.Document).Name), point.StartLine)
            )
            .FirstOrDefault(place => File.Exists(place!.Value.Path));
    }

    /// <summary>The <c>.razor</c> file that a component was compiled from, if it is on this machine.</summary>
    public static string? RazorFileOf(Type component)
    {
        // Markup alone has no line in the symbols, so the file is looked for among all of the assembly's.
        var reader = Symbols.GetOrAdd(component.Assembly, Open)?.GetMetadataReader();
        var parts = component.FullName!.Split('`')[0].Split('.').Reverse().ToArray();
        return reader
            ?.Documents.Select(document => reader.GetString(reader.GetDocument(document).Name))
            .Where(path => Path.GetFileName(path) == parts[0] + ".razor" && File.Exists(path))
            .MaxBy(path =>
                path[..^".razor".Length]
                    .Split('/', '\\')
                    .Reverse()
                    .Zip(parts)
                    .TakeWhile(pair => pair.First == pair.Second)
                    .Count()
            );
    }

    private static MetadataReaderProvider? Open(Assembly assembly)
    {
        if (!File.Exists(assembly.Location))
        {
            return null;
        }

        try
        {
            // In memory, so that the next build can replace the files.
            using var image = new PEReader(File.OpenRead(assembly.Location));
            image.TryOpenAssociatedPortablePdb(
                assembly.Location,
                path => File.Exists(path) ? new MemoryStream(File.ReadAllBytes(path)) : null,
                out var symbols,
                out _
            );
            return symbols;
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return null;
        }
    }
}
