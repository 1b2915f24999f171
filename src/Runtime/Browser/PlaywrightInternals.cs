using System.Collections;

namespace StoryGen.Browser;

/// <summary>
/// Watches Playwright through its non-public members. Tests get real pages, not proxies, so the only way to learn what
/// a test did to one is to read the messages that go to the driver.
/// </summary>
internal sealed class PlaywrightInternals
{
    private const BindingFlags Any = Dependency.AnyInstanceMember;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> EventFields = new();

    private readonly ConditionalWeakTable<IBrowserContext, Func<DriverCall, Task?>> _watchers = [];
    private readonly IDictionary _objects;
    private readonly IDictionary _callbacks;
    private readonly PropertyInfo _parent;
    private readonly PropertyInfo _completion;
    private readonly ConstructorInfo _newCallback;
    private readonly Func<bool> _isClosed;
    private volatile bool _hasReportedCall;

    /// <summary>Throws if this version of Playwright lacks something.</summary>
    public PlaywrightInternals(IBrowser browser)
    {
        var playwright = Dependency.Playwright;
        var connectionField = playwright.Member<FieldInfo>(browser.GetType(), "_connection");
        var connection = Need<object>(connectionField.GetValue(browser), "connection");
        var type = connection.GetType();
        _parent = playwright.Member<PropertyInfo>(connectionField.DeclaringType!, "Parent");
        _objects = Need<IDictionary>(
            playwright.Member<PropertyInfo>(type, "Objects").GetValue(connection),
            "list of objects"
        );
        _callbacks = Need<IDictionary>(
            playwright.Member<FieldInfo>(type, "_callbacks").GetValue(connection),
            "list of calls"
        );
        _completion = playwright.Member<PropertyInfo>(
            _callbacks.GetType().GetGenericArguments()[^1],
            "TaskCompletionSource"
        );
        _newCallback = Need<ConstructorInfo>(
            _completion.DeclaringType?.GetConstructor(Any, [typeof(TaskCompletionSource<JsonElement?>)]),
            "kind of call"
        );

        // This is set before any call fails. The Close event comes after, when a run may have been judged already.
        var closedError = playwright.Member<FieldInfo>(type, "_closedError");
        _isClosed = () => closedError.GetValue(connection) is not null;

        var onMessage = playwright.Member<PropertyInfo>(type, "OnMessage");
        var send = Need<Func<object, bool, Task>>(onMessage.GetValue(connection), "way of sending");
        var queue = Need<object>(playwright.Member<FieldInfo>(type, "_queue").GetValue(connection), "queue");
        var enqueue = Need<MethodInfo>(queue.GetType().GetMethod("EnqueueAsync", Any, [typeof(Func<Task>)]), "queue")
            .CreateDelegate<Func<Func<Task>, Task>>(queue);
        onMessage.SetValue(connection, (object message, bool keepNulls) =>
        {
            var fields = (Dictionary<string, object>)message;
            if (Observe(fields) is not { IsCompletedSuccessfully: false } hold)
            {
                return send(message, keepNulls);
            }

            // All pages share the queue, so a held message leaves it, and joins it again later.
            _ = SendAfterAsync(hold, fields["id"], () => enqueue(() => send(message, keepNulls)));
            return Task.CompletedTask;
        });
    }

    /// <summary>Whether the driver has gone. A browser does not hear of that.</summary>
    public bool IsClosed => _isClosed();

    /// <summary>The handlers of all events of a page or a context, to tell whether a test left one behind.</summary>
    public static Delegate?[] HandlersOf(object owner) =>
        [
            .. EventFields
                .GetOrAdd(owner.GetType(), type =>
                    [.. type.GetFields(Any).Where(field => field.FieldType.IsSubclassOf(typeof(Delegate)))]
                )
                .Select(field => (Delegate?)field.GetValue(owner)),
        ];

    /// <summary>
    /// Reports each call on the context or on anything in it, in the caller's flow, before it is sent. A task that the
    /// watcher returns holds the call.
    /// </summary>
    public void Watch(IBrowserContext context, Func<DriverCall, Task?> watcher) =>
        _watchers.AddOrUpdate(context, watcher);

    /// <summary>
    /// Throws unless a watcher has heard of a call by now, and the handlers that we have added to the page can be seen.
    /// </summary>
    public void VerifyWatching(IPage page)
    {
        if (!_hasReportedCall || HandlersOf(page).All(handler => handler is null))
        {
            throw Dependency.Playwright.Unsupported("does not show what a test does to its page");
        }
    }

    private static T Need<T>(object? value, string what)
        where T : class => value as T ?? throw Dependency.Playwright.Unsupported($"has another {what}");

    private TaskCompletionSource<JsonElement?> CompletionOf(object callback) =>
        (TaskCompletionSource<JsonElement?>)_completion.GetValue(callback)!;

    private void DelayResult(object id, object callback, Func<Task> after)
    {
        var answer = new TaskCompletionSource<JsonElement?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _callbacks[id] = _newCallback.Invoke([answer]);
        _ = ForwardAsync();

        async Task ForwardAsync()
        {
            await Task.WhenAny(answer.Task).ConfigureAwait(false);
            await Task.WhenAny(answer.Task.IsCompletedSuccessfully ? Task.Run(after) : answer.Task)
                .ConfigureAwait(false);
            CompletionOf(callback).TrySetFromTask(answer.Task);
        }
    }

    private async Task SendAfterAsync(Task hold, object id, Func<Task> send)
    {
        try
        {
            await hold;
            await send();
        }
        catch (Exception error)
        {
            if (_callbacks[id] is { } callback)
            {
                _callbacks.Remove(id);
                CompletionOf(callback).TrySetException(error);
            }
        }
    }

    private Task? Observe(Dictionary<string, object> message)
    {
        var owner = _objects[message["guid"]];
        while (owner is not (null or IBrowserContext))
        {
            owner = _parent.GetValue(owner);
        }

        if (
            owner is IBrowserContext context
            && _watchers.TryGetValue(context, out var watcher)
            && _callbacks[message["id"]] is { } callback
        )
        {
            _hasReportedCall = true;
            var location = (message["metadata"] as IDictionary)?["location"] as IDictionary;
            return watcher(
                new(
                    (string)message["method"],
                    message["params"] as IReadOnlyDictionary<string, object> ?? new Dictionary<string, object>(),
                    location?["file"] is string file && location["line"] is int line
                        ? SourceLine.OfUser(file, line)
                        : null,
                    CompletionOf(callback).Task,
                    after => DelayResult(message["id"], callback, after)
                )
            );
        }

        return null;
    }
}

/// <summary>
/// A message to Playwright's driver. Its caller can be kept from hearing the result until some more work has ended.
/// </summary>
internal sealed record DriverCall(
    string Method,
    IReadOnlyDictionary<string, object> Parameters,
    SourceLine? Source,
    Task Completion,
    Action<Func<Task>> DelayResult
);
