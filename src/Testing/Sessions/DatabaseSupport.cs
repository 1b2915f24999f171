using StoryGen.Apps;
using StoryGen.Databases;

namespace StoryGen.Testing;

/// <summary>
/// StoryGen.Databases is compiled against EF Core without bringing it, so it is loaded only for an app that has it.
/// </summary>
internal sealed class DatabaseSupport : IDatabaseSupport
{
    public IProjectDatabases? Find(StorySandbox? sandbox) =>
        Type.GetType("Microsoft.EntityFrameworkCore.DbContext, Microsoft.EntityFrameworkCore") is { } context
            ? Create(context.Assembly, sandbox)
            : null;

    private static IProjectDatabases? Create(Assembly efCore, StorySandbox? sandbox) =>
        efCore.GetName().Version?.Major >= 8 ? Load(sandbox)
        : sandbox is null ? null
        : throw new StoryException(
            $"The sandbox needs EF Core 8 or later, and the app has {efCore.GetName().Version?.ToString(3)}. "
                + "Update its EF Core packages."
        );

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "Naming the class would load its assembly.")]
    private static IProjectDatabases Load(StorySandbox? sandbox) => new ProjectDatabases(sandbox);
}
