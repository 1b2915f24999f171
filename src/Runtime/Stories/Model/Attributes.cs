namespace StoryGen;

/// <summary>Marks a partial class whose stories become tests.</summary>
/// <param name="title">
/// The place in the story tree, such as <c>Forms/Button</c>. By default, the folder and the class name.
/// </param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StoriesAttribute(string? title = null) : Attribute
{
    /// <summary>The place in the story tree, when one was given.</summary>
    public string? Title { get; } = title;
}

/// <summary>Marks the project's one static <see cref="Preview"/>.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class PreviewAttribute : Attribute;
