namespace StoryGen.Stories;

internal static class Wrapper
{
    private const string ChildContent = nameof(ChildContent);

    public static RenderFragment Around(RenderFragment story, Type wrapper, Dictionary<string, object?>? parameters)
    {
        var known = ComponentParameters.Of(wrapper);
        var slot = new[] { nameof(LayoutComponentBase.Body), ChildContent }.FirstOrDefault(name =>
            known.TypeOf(name) == typeof(RenderFragment)
        )
            ?? throw new StoryException(
                $"Wrap<{TypeNames.Of(wrapper)}>() needs a layout, or a component with a RenderFragment parameter "
                    + "named ChildContent. For any other, write the decorator as (story, t) => markup."
            );
        return builder =>
        {
            builder.OpenComponent(0, wrapper);
            foreach (var (name, value) in parameters ?? [])
            {
                builder.AddComponentParameter(1, name, value);
            }

            builder.AddComponentParameter(2, slot, story);
            builder.CloseComponent();
        };
    }
}
