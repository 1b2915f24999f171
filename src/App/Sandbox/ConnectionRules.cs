using System.Net;
using System.Runtime.ExceptionServices;

namespace StoryGen.Apps;

/// <summary>
/// Decides on one run's connections. The sandbox refuses those that were not asked for. Without it, one to an address
/// from the app's own settings brings a warning.
/// </summary>
internal sealed class ConnectionRules(AppProject project, RunJournal journal, AppSettings settings) : IConnectionWatcher
{
    /// <summary>For all runs, since a library may keep an address that it has looked up.</summary>
    private static readonly ConcurrentDictionary<(IPAddress Address, string Name), bool> KnownNames = new();

    private readonly HostAndPort[] _reachable = [.. project.Sandbox?.Reachable.Select(HostAndPort.Parse) ?? []];
    private readonly ConcurrentDictionary<HostAndPort, bool> _allowed = new();
    private readonly ConcurrentDictionary<IPAddress, (string Name, StackTrace Caller)> _lookups = new();

    /// <summary>For StoryGen's own servers, and what a mock has let out.</summary>
    public void Allow(HostAndPort target) => _allowed[target] = true;

    public bool IsReachable(HostAndPort target) => _reachable.Any(listed => listed.Covers(target));

    public void OnConnecting(EndPoint? target)
    {
        var (plain, address) = (HostAndPort.Of(target), (target as IPEndPoint)?.Address);
        HostAndPort[] names =
        [
            plain,
            .. KnownNames
                .Keys.Where(known => known.Address.Equals(address))
                .Select(known => plain with { Host = known.Name }),
        ];
        if (!journal.HasEnded && names.Any(MayReach))
        {
            return;
        }

        // After a lookup, the connection is made on another thread than the caller's.
        var (named, caller) =
            address is not null && _lookups.TryGetValue(address, out var lookup)
                ? (plain with { Host = lookup.Name }, lookup.Caller)
                : (plain, new StackTrace(fNeedFileInfo: true));
        if (Refuse(named, caller) is { } refusal)
        {
            throw new IOException($"StoryGen's sandbox refused the connection to {named}.", refusal);
        }
    }

    public void OnLookedUp(string name, IReadOnlyList<IPAddress> addresses, StackTrace caller)
    {
        foreach (var address in addresses)
        {
            (KnownNames[(address, name)], _lookups[address]) = (true, (name, caller));
        }

        // On a machine that can find the name, it would have been a connection.
        if (
            addresses.Count == 0
            && name != Dns.GetHostName()
            && !_reachable
                .Concat(_allowed.Keys)
                .Any(listed => listed.Host.Equals(name, StringComparison.OrdinalIgnoreCase))
        )
        {
            Refuse(new(name, Port: null), caller);
        }
    }

    /// <summary>The frames that are neither .NET's nor ours.</summary>
    private static StackFrame[] ForeignFrames(StackTrace stack) =>
        [
            .. stack
                .GetFrames()
                .Where(frame =>
                    frame.GetMethod()?.Module.Assembly.GetName().Name is { } assembly
                    && !assembly.StartsWith("System.", StringComparison.Ordinal)
                    && assembly is not ("StoryGen.Core" or "StoryGen.App" or "StoryGen.Databases")
                ),
        ];

    private static string Describe(StackFrame frame)
    {
        // The compiler moves an async method or a lambda into a nested class, and keeps its name between angle
        // brackets.
        var method = frame.GetMethod()!;
        var type = method.DeclaringType;
        var name = Regex.Match($"{method.Name} {type?.Name}", @"<+(\w+)>") is { Success: true } inner
            ? inner.Groups[1].Value
            : method.Name;
        while (type is { DeclaringType: { } outer, Name: ['<', ..] })
        {
            type = outer;
        }

        var place = frame.GetFileName() is { } file ? $" ({Path.GetFileName(file)}:{frame.GetFileLineNumber()})" : "";
        return $"{type?.Name}.{name}{place}";
    }

    private bool MayReach(HostAndPort target) =>
        IsReachable(target) || _allowed.Keys.Any(allowed => allowed.Covers(target));

    /// <summary>
    /// Fails the run here, since the app may well swallow what it is thrown. Null outside the sandbox.
    /// </summary>
    private StoryException? Refuse(HostAndPort target, StackTrace stack)
    {
        if (project.Sandbox is null)
        {
            if (
                target.IsNamedIn([
                    .. settings.OfApp.Where(setting => !setting.IsHidden).Select(setting => setting.Value),
                ]) && !target.IsNamedIn([.. settings.Values.Values.OfType<string>()])
            )
            {
                Warnings.Add(
                    $"A story has connected to {target}, which only {project.Name}'s own settings name, so it may be "
                        + $"the real one. {AppProject.SandboxAdvice}"
                );
            }

            return null;
        }

        var frames = ForeignFrames(stack);
        var caller = frames.FirstOrDefault(frame => frame.GetFileName() is not null) ?? frames.FirstOrDefault();
        var error = new StoryException(
            $"{(caller is null ? project.Name : Describe(caller))} tried to connect to {target}, and the sandbox lets "
                + "no connection leave. "
                + "Replace the service that connects, in Services, or allow it: "
                + $"InSandbox(new() {{ Reachable = [{ValueText.Of(target.ToString())}] }})"
        );
        journal.Errors.Abort(
            frames.Length == 0
                ? error
                : ExceptionDispatchInfo.SetRemoteStackTrace(error, new StackTrace(frames.Take(8)).ToString())
        );
        return error;
    }
}
