namespace StoryGen.Primitives;

internal static class EmbeddedFiles
{
    public static string ReadText(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded in StoryGen.dll."));
        return reader.ReadToEnd();
    }
}
