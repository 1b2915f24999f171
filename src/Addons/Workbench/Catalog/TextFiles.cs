namespace StoryGen.Workbench.Catalog;

internal static class TextFiles
{
    /// <summary>None for a file that cannot be read, since a broken link must not stop the workbench.</summary>
    public static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
