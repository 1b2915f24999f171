using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace StoryGen.Affected;

/// <summary>One assembly of the user's, read as a file: none of its code runs.</summary>
internal sealed class CompiledProject : IDisposable
{
    private readonly CodeType[] _types;

    public CompiledProject(string file, bool isStoryProject)
    {
        Name = Path.GetFileName(file);
        Image = new(File.OpenRead(file), PEStreamOptions.PrefetchEntireImage);
        Metadata = Image.GetMetadataReader();
        _types = new CodeType[Metadata.TypeDefinitions.Count];
        foreach (var handle in Metadata.TypeDefinitions)
        {
            Declare(handle, isStoryProject);
        }

        if (
            !isStoryProject
            && Image.PEHeaders.CorHeader is { EntryPointTokenOrRelativeVirtualAddress: not 0 and var entry }
        )
        {
            this[
                Metadata
                    .GetMethodDefinition((MethodDefinitionHandle)MetadataTokens.EntityHandle(entry))
                    .GetDeclaringType()
            ].Roles |= TypeRoles.Program;
        }

        using var symbols = Image.TryOpenAssociatedPortablePdb(
            file,
            path => File.Exists(path) ? File.OpenRead(path) : null,
            out var found,
            out _
        )
            ? found
            : null;
        Documents = CompiledDocument.ReadAll(
            symbols?.GetMetadataReader()
                ?? throw new UnknownReachException($"{Name} has no portable or embedded PDB that matches it"),
            this
        );
    }

    public string Name { get; }

    public PEReader Image { get; }

    public MetadataReader Metadata { get; }

    public IReadOnlyList<CodeType> Types => _types;

    public IReadOnlyList<CompiledDocument> Documents { get; }

    public CodeType this[TypeDefinitionHandle handle] => _types[MetadataTokens.GetRowNumber(handle) - 1];

    public void Dispose() => Image.Dispose();

    private CodeType Declare(TypeDefinitionHandle handle, bool isStoryProject)
    {
        if (this[handle] is { } known)
        {
            return known;
        }

        var definition = Metadata.GetTypeDefinition(handle);
        var outer = definition.IsNested ? Declare(definition.GetDeclaringType(), isStoryProject) : null;
        var name = Metadata.GetString(definition.Name);
        var fullName = outer is null
            ? $"{Metadata.GetString(definition.Namespace)}.{name}".TrimStart('.')
            : $"{outer.FullName}+{name}";
        var type = _types[MetadataTokens.GetRowNumber(handle) - 1] = new(
            fullName,
            name.Split('`')[0],
            outer,
            isStoryProject
        );
        outer?.Nested.Add(type);
        if (name == "__StoryGen")
        {
            outer?.Roles |= TypeRoles.Stories;
        }

        return type;
    }
}
