namespace StoryGen.Affected;

/// <summary>The types from which references lead to a change, each with a shortest way there.</summary>
internal sealed class Reach
{
    private readonly Dictionary<CodeType, string> _causes;
    private readonly Dictionary<CodeType, CodeType?> _next;

    private Reach(CodeGraph graph, Dictionary<CodeType, string> causes, bool routes)
    {
        (_causes, _next) = (causes, causes.Keys.ToDictionary(type => type, CodeType? (_) => null));
        var users = graph
            .Types.SelectMany(
                user => routes ? user.Uses.Concat(user.RoutesTo) : user.Uses,
                (user, used) => (user, used)
            )
            .ToLookup(use => use.used, use => use.user);
        var queue = new Queue<CodeType>(causes.Keys);
        while (queue.TryDequeue(out var used))
        {
            foreach (var user in users[used].Where(user => _next.TryAdd(user, used)))
            {
                queue.Enqueue(user);
            }
        }
    }

    public static Reach Of(ChangedCode changed, CodeGraph graph)
    {
        var causes = new Dictionary<CodeType, string>(changed.Types);
        if (changed.Types.Values.FirstOrDefault() is { } any)
        {
            Add(type =>
                type.Reflection is null ? null : $"it uses {type.Reflection}, which can find any type, and {any}"
            );
        }

        // No reference leads to a page that has lost its route.
        Add(type => type.Is(TypeRoles.Router) ? changed.Routes : null);

        // Program.cs runs for every story, and its root document is rendered without the router.
        var atStart = new Reach(graph, new(causes), routes: false);
        var start = changed.Routes
            ?? graph
                .Types.Where(type => type.Is(TypeRoles.Program))
                .Select(atStart.From)
                .FirstOrDefault(way => way is not null);
        Add(type => type.Is(TypeRoles.StartsApp) && start is not null ? $"it starts the app, where {start}" : null);

        var served = changed.Types.FirstOrDefault(change => !change.Key.IsOfStoryProject).Value;
        Add(type =>
            type.Is(TypeRoles.InApp) && served is not null
                ? $"it has InApp, which can reach all of the app, and {served}"
                : null
        );
        return new(graph, causes, routes: true);

        void Add(Func<CodeType, string?> causeOf)
        {
            foreach (var type in graph.Types)
            {
                if (causeOf(type) is { } cause)
                {
                    causes.TryAdd(type, cause);
                }
            }
        }
    }

    /// <summary>
    /// The way from a type to a change, as in "TaskList → DueDate: DueDate.razor has changed". Null if there is none.
    /// </summary>
    public string? From(CodeType start)
    {
        if (!_next.ContainsKey(start))
        {
            return null;
        }

        List<CodeType> way = [start];
        while (_next[way[^1]] is { } next)
        {
            way.Add(next);
        }

        var names = way.Select(type => type.Outermost.Name)
            .Where(name => name is not ("<Module>" or "GeneratedStoryProjectAttribute"))
            .Distinct();
        return $"{string.Join(" → ", names)}: {_causes[way[^1]]}";
    }
}
