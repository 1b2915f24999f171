using System.Runtime.CompilerServices;

namespace StoryGen.Generators.Tests.Generation;

public sealed class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Button()
    {
        var generated = new TestProject()
            .With("Forms/ButtonStories.cs", Repository.Read("tests/Generators/Data/Snapshot.cs"))
            .Generate();

        Assert.Equal(7, generated.Entries.Count);
        return Verify(generated.Driver).UseDirectory("Snapshots");
    }
}
