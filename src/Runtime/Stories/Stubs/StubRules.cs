namespace StoryGen.Stories;

/// <summary>Says why a stub cannot do what its author means.</summary>
internal static class StubRules
{
    public static void Check(StoryStub stub, Type ownComponent)
    {
        var name = TypeNames.Of(stub.Component);
        if (stub.Component == ownComponent)
        {
            throw new StoryException(
                $"Stubs replaces {name}, which is the story's own component, so nothing would be tested. "
                    + "Stub its children instead."
            );
        }

        if (stub.Component.IsAbstract)
        {
            throw new StoryException(
                $"Stubs has {name}, which is never rendered itself. "
                    + "A stub replaces exactly its type, so name each component that derives from it."
            );
        }

        if (stub is not { Fake: { } fake, Subclass: null })
        {
            return;
        }

        var real = ComponentParameters.Of(stub.Component);
        foreach (
            var parameter in ComponentParameters
                .Of(fake)
                .All.Where(parameter => !parameter.GetCustomAttribute<ParameterAttribute>()!.CaptureUnmatchedValues)
        )
        {
            if (
                real.TypeOf(parameter.Name) is var type
                && (type is null ? !real.CapturesUnmatched : !type.IsAssignableTo(parameter.PropertyType))
            )
            {
                throw new StoryException(
                    $"{TypeNames.Of(fake)} has the parameter {TypeNames.Of(parameter.PropertyType)} {parameter.Name}, "
                        + "but "
                        + (type is null ? $"{name} has none of that name" : $"that of {name} is {TypeNames.Of(type)}")
                        + $". Declare it as {name} does, or remove it."
                );
            }
        }
    }
}
