using System.Collections;

namespace StoryGen.Browser;

/// <summary>
/// Watches Playwright through its non-public members. Tests get real pages, not proxies, so the only way to learn what a test
/// did to one is to read the messages that go to the driver.
/// </summary>
internal sealed class PlaywrightInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> EventFields = new();

    private readonly ConditionalWeakTable<IBrowserContext, Func<DriverCall, Task?>> _watchers = [];
    private readonly IDictionary _objects;
    private readonly IDictionary _callbacks;
    private readonly PropertyInfo _parent;
    private readonly PropertyInfo _completion;
    private readonly ConstructorInfo _newCallback;
    private readonly Func<bool> _isClosed;

    private PlaywrightInternals(IBrowser browser)
    {
        var connectionField = Need(browser.GetType().GetField("_connection", Any));
        var connection = Need(connectionField.GetValue(browser));
        var type = connection.GetType();
        _parent = Need(connectionField.DeclaringType!.GetProperty("Parent", Any));
        _objects = Need(type.GetProperty("Objects", Any)?.GetValue(connection) as IDictionary);
        _callbacks = Need(type.GetField("_callbacks", Any)?.GetValue(connection) as IDictionary);
        _completion = Need(_callbacks.GetType().GetGenericArguments()[^1].GetProperty("TaskCompletionSource", Any));
        _newCallback = Need(_completion.DeclaringType?.GetConstructor(Any, [_completion.PropertyType]));

        // This is set before any call fails. The Close event comes after, when a run may have been judged already.
        var closedError = Need(type.GetField("_closedError", Any));
        _isClosed = () => closedError.GetValue(connection) is not null;

        var onMessage = Need(type.GetProperty("OnMessage", Any));
        var send = Need(onMessage.GetValue(connection) as Func<object, bool, Task>);
        var queue = Need(type.GetField("_queue", Any)?.GetValue(connection));
        var enqueue = Need(queue.GetType().GetMethod("EnqueueAsync", Any, [typeof(Func<Task>)])).CreateDelegate<Func<Func<Task>, Task>>(queue);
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

    public static PlaywrightInternals? TryWatch(IBrowser browser)
    {
        try
        {
            return new(browser);
        }
        catch (MissingMemberException)
        {
            return null;
        }
    }

    /// <summary>The handlers of all events of a page or a context, to tell whether a test left one behind.</summary>
    public static Delegate?[] HandlersOf(object owner) =>
    [
        .. EventFields.GetOrAdd(owner.GetType(), type => [.. type.GetFields(Any).Where(field => field.FieldType.IsSubclassOf(typeof(Delegate)))])
            .Select(field => (Delegate?)field.GetValue(owner)),
    ];

    /// <summary>Reports each call on the context or on anything in it, in the caller's flow, before it is sent. A task that the watcher returns holds the call.</summary>
    public void Watch(IBrowserContext context, Func<DriverCall, Task?> watcher) => _watchers.AddOrUpdate(context, watcher);

    private static T Need<T>(T? member)
        where T : class => member ?? throw new MissingMemberException();

    private TaskCompletionSource<JsonElement?> CompletionOf(object callback) => (TaskCompletionSource<JsonElement?>)_completion.GetValue(callback)!;

    private void DelayResult(object id, object callback, Func<Task> after)
    {
        var answer = new TaskCompletionSource<JsonElement?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _callbacks[id] = _newCallback.Invoke([answer]);
        _ = ForwardAsync();

        async Task ForwardAsync()
        {
            await Task.WhenAny(answer.Task).ConfigureAwait(false);
            await Task.WhenAny(answer.Task.IsCompletedSuccessfully ? Task.Run(after) : answer.Task).ConfigureAwait(false);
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

        if (owner is IBrowserContext context && _watchers.TryGetValue(context, out var watcher) && _callbacks[message["id"]] is { } callback)
        {
            var location = (message["metadata"] as IDictionary)?["location"] as IDictionary;
            return watcher(new(
                (string)message["method"],
                message["params"] as IReadOnlyDictionary<string, object> ?? new Dictionary<string, object>(),
                location?["file"] is string file && location["line"] is int line ? SourceLine.OfUser(file, line) : null,
                CompletionOf(callback).Task,
                after => DelayResult(message["id"], callback, after)));
        }

        return null;
    }
}

/// <summary>A message to Playwright's driver. Its caller can be kept from hearing the result until some more work has ended.</summary>
internal sealed record DriverCall(string Method, IReadOnlyDictionary<string, object> Parameters, SourceLine? Source, Task Completion, Action<Func<Task>> DelayResult);
