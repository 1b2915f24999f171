using StoryGen.Stories;

namespace StoryGen.Testing;

/// <summary>Adds the remedy to the failed cast of a parent's <c>@ref</c> to a stubbed component.</summary>
internal sealed class StubCastHints(ResolvedStory story) : IHintSource
{
    public IEnumerable<string> HintsFor(Exception error) =>
        story
            .Stubs.Keys.Where(component => IsCastTo(component, error.GetBaseException()))
            .Select(TypeNames.Of)
            .Select(name =>
                $"{name} is stubbed, and its parent's @ref needs a {name}. "
                + $"Write a fake that inherits {name}, and use Stub<{name}, TheFake>()."
            );

    private static bool IsCastTo(Type component, Exception error) =>
        error is InvalidCastException
        && error.Message.Contains($"'{typeof(StandIn)}'", StringComparison.Ordinal)
        && error.Message.Contains($"'{component}'", StringComparison.Ordinal);
}
