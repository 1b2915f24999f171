using System.Linq.Expressions;
using StoryGen.Stories;

namespace StoryGen;

/// <summary>The helpers of story files. With implicit usings they need no prefix.</summary>
public static partial class StoryHelpers
{
    /// <summary>A spy that does nothing.</summary>
    public static Spy Fn() => new(implementation: null, binds: false);

    /// <summary>
    /// A spy that calls <paramref name="implementation"/>, which may be async and may leave out trailing parameters.
    /// </summary>
    public static Spy Fn(Delegate implementation) => new(implementation, binds: false);

    /// <summary>
    /// A spy for <c>XChanged</c> that writes back to <c>X</c> and supplies <c>XExpression</c>, as <c>@bind-X</c> does.
    /// </summary>
    public static Spy Bind() => new(implementation: null, binds: true);

    /// <summary>
    /// A spy for <c>XChanged</c> that does what <c>@bind-X="model.Name"</c> does, so that the field validates in an
    /// <c>EditForm</c>.
    /// </summary>
    /// <param name="member">
    /// Such as <c>() => model.Name</c>. It gives <c>X</c> at each render, is written back to, and is passed as
    /// <c>XExpression</c>.
    /// </param>
    public static Spy Bind<TValue>(Expression<Func<TValue>> member) =>
        new(implementation: null, binds: true)
        {
            Member = new(member ?? throw new ArgumentNullException(nameof(member))),
        };

    /// <summary>In a <see cref="Tests"/> list, gives the tests that follow to each of these stories.</summary>
    /// <param name="stories">Stories of the same class, read when the project is compiled.</param>
    public static TestGroup<TComponent> Each<TComponent>(params ReadOnlySpan<Story<TComponent>> stories)
        where TComponent : IComponent => new([]);

    /// <summary>A decorator from a layout, or from any component with <c>ChildContent</c>.</summary>
    /// <param name="parameters">The wrapper's other parameters.</param>
    public static Decorator<StoryContext> Wrap<TWrapper>(Dictionary<string, object?>? parameters = null)
        where TWrapper : IComponent => (story, _) => Wrapper.Around(story, typeof(TWrapper), parameters);
}
