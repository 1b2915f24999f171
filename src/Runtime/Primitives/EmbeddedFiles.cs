namespace StoryGen.Primitives;

internal static class EmbeddedFiles
{
    /// <summary>A file of the core.</summary>
    public static string ReadText(string name) => ReadText(typeof(EmbeddedFiles).Assembly, name);

    public static string ReadText(Assembly assembly, string name)
    {
        using var reader = new StreamReader(
            assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"{name} is not embedded in {assembly.GetName().Name}.")
        );
        return reader.ReadToEnd();
    }
}
