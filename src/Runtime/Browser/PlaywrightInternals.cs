using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Playwright;
using StoryGen.Reporting;

namespace StoryGen.Browser;

/// <summary>
/// Every use of Playwright's non-public members. Tests get real pages, not proxies, so the only way to learn what a test
/// did to one is to read the messages that go to the driver.
/// </summary>
internal sealed class PlaywrightInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> EventFields = new();

    private readonly ConditionalWeakTable<IBrowserContext, Action<DriverCall>> _watchers = [];
    private readonly IDictionary _objects;
    private readonly IDictionary _callbacks;
    private readonly PropertyInfo _parent;
    private readonly PropertyInfo _completion;

    private PlaywrightInternals(IBrowser browser)
    {
        var connectionField = Need(browser.GetType().GetField("_connection", Any));
        var connection = Need(connectionField.GetValue(browser));
        var type = connection.GetType();
        _parent = Need(connectionField.DeclaringType!.GetProperty("Parent", Any));
        _objects = Need(type.GetProperty("Objects", Any)?.GetValue(connection) as IDictionary);
        _callbacks = Need(type.GetField("_callbacks", Any)?.GetValue(connection) as IDictionary);
        _completion = Need(_callbacks.GetType().GetGenericArguments()[^1].GetProperty("TaskCompletionSource", Any));
        Need(type.GetEvent("Close", Any)?.GetAddMethod(nonPublic: true)).Invoke(connection, [new EventHandler<Exception>((_, _) => IsClosed = true)]);

        var onMessage = Need(type.GetProperty("OnMessage", Any));
        var send = Need(onMessage.GetValue(connection) as Func<object, bool, Task>);
        onMessage.SetValue(connection, (object message, bool keepNulls) =>
        {
            Observe((Dictionary<string, object>)message);
            return send(message, keepNulls);
        });
    }

    /// <summary>Whether the driver has gone. A browser does not hear of that.</summary>
    public bool IsClosed { get; private set; }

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

    /// <summary>Reports each call on the context or on anything in it, in the caller's flow, before it is sent.</summary>
    public void Watch(IBrowserContext context, Action<DriverCall> watcher) => _watchers.AddOrUpdate(context, watcher);

    private static T Need<T>(T? member)
        where T : class => member ?? throw new MissingMemberException();

    private void Observe(Dictionary<string, object> message)
    {
        var owner = _objects[message["guid"]];
        while (owner is not (null or IBrowserContext))
        {
            owner = _parent.GetValue(owner);
        }

        if (owner is IBrowserContext context && _watchers.TryGetValue(context, out var watcher) && _callbacks[message["id"]] is { } callback)
        {
            var location = (message["metadata"] as IDictionary)?["location"] as IDictionary;
            watcher(new(
                (string)message["method"],
                message["params"] as IReadOnlyDictionary<string, object> ?? new Dictionary<string, object>(),
                location?["file"] is string file && location["line"] is int line ? new(file, line) : null,
                ((TaskCompletionSource<System.Text.Json.JsonElement?>)_completion.GetValue(callback)!).Task));
        }
    }
}

/// <summary>A message to Playwright's driver.</summary>
internal sealed record DriverCall(string Method, IReadOnlyDictionary<string, object> Parameters, SourceLine? Source, Task Completion);
