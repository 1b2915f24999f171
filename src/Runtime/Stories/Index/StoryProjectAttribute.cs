using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>For generated code, which derives from this and puts it on the story assembly.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly)]
public abstract class StoryProjectAttribute : Attribute
{
    /// <summary>The folder of the project file, when it was built.</summary>
    public abstract string ProjectDirectory { get; }

    /// <summary>Evaluates the <c>[Preview]</c> member, if there is one.</summary>
    public abstract Preview? CreatePreview();

    /// <summary>The <c>[Stories]</c> classes.</summary>
    public abstract IReadOnlyList<StoryClass> GetClasses();

    internal static StoryProjectAttribute Of(Assembly assembly) =>
        assembly.GetCustomAttribute<StoryProjectAttribute>()
        ?? throw new ArgumentException(
            $"{assembly.GetName().Name} has no story index. Reference the StoryGen package from the project that "
                + "declares the stories.",
            nameof(assembly)
        );
}
