namespace Specs;

/// <summary>A base for specs that write files.</summary>
public abstract class TemporaryFolder
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("storygen café ").FullName;

    [TestCleanup]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    /// <summary>For specs that are marked DoNotParallelize.</summary>
    protected static async Task<T> WithVariableAsync<T>(string name, string? value, Func<Task<T>> work)
    {
        var before = Environment.GetEnvironmentVariable(name);
        Environment.SetEnvironmentVariable(name, value);
        try
        {
            return await work();
        }
        finally
        {
            Environment.SetEnvironmentVariable(name, before);
        }
    }
}
