using System.Threading.Tasks.Sources;
using Microsoft.JSInterop.Infrastructure;

namespace StoryGen.Waiting;

/// <summary>Every use of the non-public members of tasks. Nothing public tells who awaits a task.</summary>
internal static class TaskInternals
{
    private const BindingFlags Declared = Dependency.AnyInstanceMember | BindingFlags.DeclaredOnly;

    // .NET 11 compiles its own async methods to runtime tasks, which have no state machine.
    private const string RuntimeTask = "RuntimeAsyncTask";

    private static readonly string[] LinkFields = [RuntimeTask, "m_task", "m_action", "_continuation"];
    private static readonly string[] DelayTypes = ["DelayPromise", "AsyncStateMachineBox", RuntimeTask];
    private static readonly ConcurrentDictionary<(Type, string), FieldInfo?> Fields = new();

    /// <summary>The async methods and combinators that wait for this task directly.</summary>
    public static IEnumerable<Task> AwaitersOf(Task task)
    {
        var continuation = Read(task, "m_continuationObject");
        if (continuation is not List<object?> many)
        {
            return Resumed(continuation) is { } only ? [only] : [];
        }

        lock (many)
        {
            return [.. many.Select(Resumed).OfType<Task>()];
        }
    }

    /// <summary>
    /// These tasks and all that cannot end before one of them, with the browser's ids of the calls that wait for those.
    /// </summary>
    public static HashSet<object> StuckBehind(IEnumerable<Task> holds)
    {
        HashSet<object> stuck = [];
        Dictionary<Task, int> stuckInputs = [];
        var next = new Stack<Task>(holds);
        while (next.TryPop(out var task))
        {
            foreach (var awaiter in stuck.Add(task) ? AwaitersOf(task) : [])
            {
                if ((stuckInputs[awaiter] = stuckInputs.GetValueOrDefault(awaiter) + 1) >= InputsOf(awaiter))
                {
                    next.Push(awaiter);
                }
            }

            stuck.UnionWith(
                Values((Read(task, "m_action") as Delegate)?.Target)
                    .OfType<DotNetInvocationInfo>()
                    .Select(call => $"dotnet {call.CallId}")
            );
        }

        return stuck;
    }

    /// <summary>
    /// The delays that wait for a fake clock, found among its own timers, whatever library it is from.
    /// </summary>
    public static IEnumerable<Task> DelaysOn(TimeProvider clock) =>
        Reachable(clock, clock, depth: 10, new(ReferenceEqualityComparer.Instance))
            .Where(task =>
                !task.IsCompleted
                && DelayTypes.Any(name => task.GetType().Name.StartsWith(name, StringComparison.Ordinal))
            );

    /// <summary>The arguments and locals of the async method that a task stands for.</summary>
    public static IEnumerable<object?> VariablesOf(Task task) => Values(Read(task, "StateMachine"));

    // How many inputs must be held for the task to count as held. WhenAll's other inputs still deserve a wait, and a
    // free input of WhenAny, or a real timeout, ends it.
    private static int InputsOf(Task task) =>
        task.GetType().Name.Split('`')[0] switch
        {
            "WhenAllPromise" => (Read(task, "_remainingToComplete") ?? Read(task, "m_count")) as int? ?? int.MaxValue,
            "TwoTaskWhenAnyPromise" => 2,
            "CompleteOnInvokePromise" => int.MaxValue,
            "CancellationPromise" when Read(task, "_timer")?.GetType().Assembly == typeof(Task).Assembly =>
                int.MaxValue,
            _ => 1,
        };

    private static Task? Resumed(object? continuation) =>
        continuation switch
        {
            null => null,
            Task task => task,
            Delegate action => Resumed(action.Target),
            _ when continuation.GetType().Assembly == typeof(Task).Assembly => Resumed(
                LinkFields.Select(name => Read(continuation, name)).FirstOrDefault(link => link is not null)
            ),
            _ => null,
        };

    private static IEnumerable<Task> Reachable(object? value, TimeProvider clock, int depth, HashSet<object> seen) =>
        value is Task task ? [task]
        : value is null || depth == 0 || !IsPartOf(clock, value.GetType()) || !seen.Add(value) ? []
        : (value is Array items ? items.Cast<object?>() : Values(value)).SelectMany(item =>
            Reachable(item, clock, depth - 1, seen)
        );

    private static bool IsPartOf(TimeProvider clock, Type type) =>
        type.IsArray
        || type.IsMadeFrom(typeof(ManualResetValueTaskSourceCore<>))
        || type.DeclaringType == typeof(PeriodicTimer)
        || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
        || (
            type.Assembly != typeof(Task).Assembly
            && Lineage(clock.GetType()).Any(known => known.Assembly == type.Assembly)
        );

    private static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Prepend(type);

    private static IEnumerable<object?> Values(object? owner) =>
        Lineage(owner?.GetType()).SelectMany(type => type.GetFields(Declared)).Select(field => field.GetValue(owner));

    private static object? Read(object owner, string name) =>
        Fields
            .GetOrAdd((owner.GetType(), name), key =>
                Lineage(key.Item1)
                    .Select(type => type.GetField(key.Item2, Declared))
                    .FirstOrDefault(field => field is not null)
            )
            ?.GetValue(owner);
}
