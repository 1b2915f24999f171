using Microsoft.AspNetCore.Components.Rendering;

namespace StoryGen.Stories;

/// <summary>
/// One instance of a stubbed component. It keeps the parameters, and passes them on to the fake, if there is one.
/// </summary>
internal sealed class StandIn(StoryStub stub, RunStubs run) : IComponent, IDisposable
{
    private const int MaxNested = 500;

    private RenderHandle _handle;
    private StandIn? _outermost;
    private int _nested;

    public Type Component => stub.Component;

    public Dispatcher Dispatcher => _handle.Dispatcher;

    public bool HasRenderMode => _handle.RenderMode is not null;

    /// <summary>
    /// Whether it is part of a static page that has been sent, and so is shown though its renderer has gone.
    /// </summary>
    public bool IsSent { get; set; }

    public IReadOnlyDictionary<string, object?> Parameters { get; private set; } = new Dictionary<string, object?>();

    [CascadingParameter]
    private StandIn? Outer { get; set; }

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        OrderedDictionary<string, object?> given = [];
        foreach (var parameter in parameters)
        {
            if (parameter.Cascading)
            {
                Outer = (StandIn)parameter.Value;
            }
            else
            {
                given[parameter.Name] = Takes(Component, parameter.Name)
                    ? parameter.Value
                    : throw new StoryException(
                        $"{TypeNames.Of(Component)} was given {parameter.Name}, which is none of its parameters. "
                            + "That fails without the stub too."
                    );
            }
        }

        Parameters = given;

        // Counted, since a fake that renders the component twice fills the memory long before it is deep.
        if (_outermost is null && ++(_outermost = Outer?.Nearest(Component)?._outermost ?? this)._nested > MaxNested)
        {
            throw new StoryException(
                $"The fake of {TypeNames.Of(Component)} renders itself without end. "
                    + "A stubbed component is replaced inside a fake too, so leave it out there."
            );
        }

        run.Add(this);
        if (stub.Fake is { } fake)
        {
            _handle.Render(builder => Render(builder, fake));
        }

        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _outermost?._nested -= 1;
        run.OnDisposed(this);
    }

    private static bool Takes(Type component, string parameter) =>
        ComponentParameters.Of(component) is var known
        && (known.CapturesUnmatched || known.TypeOf(parameter) is not null);

    private StandIn? Nearest(Type component) => Component == component ? this : Outer?.Nearest(component);

    private void Render(RenderTreeBuilder builder, Type fake)
    {
        builder.OpenComponent<CascadingValue<StandIn>>(0);
        builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), this);
        builder.AddComponentParameter(2, nameof(CascadingValue<>.IsFixed), true);
        builder.AddComponentParameter(
            3,
            nameof(CascadingValue<>.ChildContent),
            (RenderFragment)(
                inner =>
                {
                    inner.OpenComponent(4, fake);
                    foreach (var (name, value) in Parameters.Where(parameter => Takes(fake, parameter.Key)))
                    {
                        inner.AddComponentParameter(5, name, value);
                    }

                    inner.CloseComponent();
                }
            )
        );
        builder.CloseComponent();
    }
}
