using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>
/// For generated code, which derives from a <c>[Stories]</c> class that is a component, to make it the parent of its
/// stories.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStoryParent : Microsoft.AspNetCore.Components.IComponent, IHandleEvent, IHandleAfterRender
{
    /// <summary>Called before each mount.</summary>
    /// <param name="content">What to render, once, in place of the class's own markup.</param>
    /// <param name="render">What to call in place of every later render.</param>
    void Connect(RenderFragment content, Action render);
}
