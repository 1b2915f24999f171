using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace StoryGen.Affected;

/// <summary>A source file as a PDB has it, with the outermost types that it declares a part of.</summary>
internal sealed partial record CompiledDocument(string Path, byte[] Hash, bool IsEmbedded, HashSet<CodeType> Types)
{
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    /// <summary>The compiler's list of the files where a type has no method body.</summary>
    private static readonly Guid TypeDefinitionDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    public static IReadOnlyList<CompiledDocument> ReadAll(MetadataReader symbols, CompiledProject project)
    {
        var documents = symbols.Documents.ToDictionary(handle => handle, handle => Read(symbols, handle));
        foreach (var handle in symbols.MethodDebugInformation)
        {
            var method = symbols.GetMethodDebugInformation(handle);
            var type = project[
                project.Metadata.GetMethodDefinition(handle.ToDefinitionHandle()).GetDeclaringType()
            ].Outermost;
            foreach (
                var document in method.Document.IsNil
                    ? method.GetSequencePoints().Select(point => point.Document)
                    : [method.Document]
            )
            {
                documents[document].Types.Add(type);
            }
        }

        foreach (
            var extra in symbols
                .CustomDebugInformation.Select(symbols.GetCustomDebugInformation)
                .Where(extra => symbols.GetGuid(extra.Kind) == TypeDefinitionDocuments)
        )
        {
            var rows = symbols.GetBlobReader(extra.Value);
            while (rows.RemainingBytes > 0)
            {
                documents[MetadataTokens.DocumentHandle(rows.ReadCompressedInteger())]
                    .Types.Add(project[(TypeDefinitionHandle)extra.Parent].Outermost);
            }
        }

        return [.. documents.Values];
    }

    private static CompiledDocument Read(MetadataReader symbols, DocumentHandle handle)
    {
        var document = symbols.GetDocument(handle);
        var path = symbols.GetString(document.Name).Replace('\\', '/');
        var source = symbols
            .GetCustomDebugInformation(handle)
            .Select(symbols.GetCustomDebugInformation)
            .Where(extra => symbols.GetGuid(extra.Kind) == EmbeddedSource)
            .Select(extra => extra.Value)
            .FirstOrDefault();

        // A component that is all markup has no line of its .razor file in the PDB. Razor's output names that file.
        return
            !source.IsNil
            && path.Contains("RazorSourceGenerator/", StringComparison.Ordinal)
            && Checksum().Match(FirstLine(symbols.GetBlobBytes(source))) is { Success: true } razor
            ? new(
                razor.Groups[1].Value.Replace('\\', '/'),
                Convert.FromHexString(razor.Groups[2].Value),
                IsEmbedded: false,
                []
            )
            : new(path, symbols.GetBlobBytes(document.Hash), !source.IsNil, []);
    }

    private static string FirstLine(byte[] embedded)
    {
        var content = new MemoryStream(embedded, sizeof(int), embedded.Length - sizeof(int));
        using var reader = new StreamReader(
            BitConverter.ToInt32(embedded) == 0 ? content : new DeflateStream(content, CompressionMode.Decompress)
        );
        return reader.ReadLine() ?? "";
    }

    [GeneratedRegex("""^#pragma checksum "(.+)" "\{.+\}" "(\w+)"$""")]
    private static partial Regex Checksum();
}
