namespace StoryGen;

/// <summary>An item of <see cref="Annotations.Stubs"/>. Make one with <c>Stub&lt;Chart&gt;()</c>.</summary>
public sealed class StoryStub
{
    internal StoryStub(Type component, Type? fake) => (Component, Fake) = (component, fake);

    internal Type Component { get; }

    /// <summary>Null shows nothing.</summary>
    internal Type? Fake { get; }

    /// <summary>A fake that derives from the component, and so can be what a parent's <c>@ref</c> gets.</summary>
    internal Type? Subclass => Fake?.IsAssignableTo(Component) == true ? Fake : null;
}
