using StoryGen.Stories;

namespace StoryGen;

public abstract partial class StoryContext
{
    /// <summary>
    /// The latest parameters of each instance of a stubbed component that is on the page now, oldest first. Invoking a
    /// callback calls the parent.
    /// </summary>
    /// <typeparam name="TStubbed">A component in <see cref="Annotations.Stubs"/>.</typeparam>
    public IReadOnlyList<Args<TStubbed>> Stubbed<TStubbed>()
        where TStubbed : IComponent
    {
        Journal.ThrowIfEnded();
        var (stubs, name) = (Instance.Story.Stubs, TypeNames.Of(typeof(TStubbed)));
        var others = stubs.Count == 0 ? "" : $", only {string.Join(", ", stubs.Keys.Select(TypeNames.Of))}";
        return stubs.GetValueOrDefault(typeof(TStubbed)) switch
        {
            null => throw new StoryException(
                $"{name} is not " + $"stubbed{others}. Add to the story or its meta: Stubs = [Stub<{name}>()]"
            ),
            { Subclass: { } fake } => throw new StoryException(
                $"{TypeNames.Of(fake)} inherits {name}, so Blazor gives it its parameters directly and t.Stubbed "
                    + $"cannot see them. Have it show them, or use a fake that does not inherit {name}."
            ),
            _ =>
            [
                .. Services
                    .GetRequiredService<RunStubs>()
                    .Of(typeof(TStubbed))
                    .Select(standIn => StubArgs.Of<TStubbed>(standIn, Journal)),
            ],
        };
    }
}
