namespace StoryGen;

public static partial class StoryHelpers
{
    /// <summary>
    /// For <c>Stubs</c>: shows nothing in place of a component, and keeps its parameters for <c>t.Stubbed</c>.
    /// </summary>
    public static StoryStub Stub<TComponent>()
        where TComponent : IComponent => new(typeof(TComponent), fake: null);

    /// <summary>
    /// For <c>Stubs</c>: shows a fake in place of a component, with those of the parameters that it declares.
    /// </summary>
    /// <typeparam name="TComponent">What to replace.</typeparam>
    /// <typeparam name="TFake">
    /// What to show. <typeparamref name="TComponent"/> itself undoes an inherited stub.
    /// </typeparam>
    public static StoryStub Stub<TComponent, TFake>()
        where TComponent : IComponent
        where TFake : IComponent => new(typeof(TComponent), typeof(TFake));
}
