namespace StoryGen.Stories;

/// <summary>
/// The stand-ins on one run's page, oldest first. It is in the run's container only if the story has stubs.
/// </summary>
internal sealed class RunStubs
{
    private readonly OrderedDictionary<StandIn, bool> _shown = [];

    public void Add(StandIn standIn)
    {
        lock (_shown)
        {
            _shown.TryAdd(standIn, true);
        }
    }

    public void OnDisposed(StandIn standIn)
    {
        lock (_shown)
        {
            _ = standIn.IsSent || _shown.Remove(standIn);
        }
    }

    public StandIn[] Of(Type component) => Where(standIn => standIn.Component == component);

    /// <summary>An enhanced navigation keeps the document, whose circuit removes its own components.</summary>
    public void OnPageStarting(bool isNewDocument) => Remove(standIn => isNewDocument || standIn.IsSent);

    /// <summary>
    /// Call it on the request's dispatcher. What was only prerendered is listed again by its circuit.
    /// </summary>
    public void OnPageRendered(Dispatcher request)
    {
        Remove(standIn => standIn.Dispatcher == request && standIn.HasRenderMode);
        Array.ForEach(Where(standIn => standIn.Dispatcher == request), standIn => standIn.IsSent = true);
    }

    private StandIn[] Where(Func<StandIn, bool> matches)
    {
        lock (_shown)
        {
            return [.. _shown.Keys.Where(matches)];
        }
    }

    private void Remove(Func<StandIn, bool> matches)
    {
        lock (_shown)
        {
            Array.ForEach(Where(matches), standIn => _shown.Remove(standIn));
        }
    }
}
