using StoryGen.Assertions;
using StoryGen.Stories;

namespace StoryGen;

/// <summary>
/// Matchers for a spy. Values are compared by structure. In place of a value, give a predicate such as
/// <c>(int n) => n > 0</c>, a regular expression, or an anonymous object with the properties that matter.
/// </summary>
public sealed class SpyExpectation : Expectation<Spy>
{
    private const int MaxCallsShown = 10;

    internal SpyExpectation(Spy spy, AssertionMode mode)
        : base(spy, mode) { }

    /// <summary>Asserts the opposite.</summary>
    public SpyExpectation Not => new(Subject, Mode.Negated);

    private protected override WaitFor UsualWait => WaitFor.AllWork;

    /// <summary>The spy was called at least once.</summary>
    public Task ToHaveBeenCalledAsync() =>
        MatchCallsAsync([], () => "have been called", calls => calls.Count > 0, staysTrue: true);

    /// <summary>The spy was called exactly once.</summary>
    public Task ToHaveBeenCalledOnceAsync() =>
        MatchCallsAsync(
            [],
            () => "have been called once",
            calls => calls.Count == 1,
            overshot: calls => calls.Count > 1
        );

    /// <summary>The spy was called exactly so often.</summary>
    public Task ToHaveBeenCalledTimesAsync(int times) =>
        MatchCallsAsync(
            [times],
            () => $"have been called {ValueText.Count(times, "time")}",
            calls => calls.Count == times,
            overshot: calls => calls.Count > times
        );

    /// <summary>Some call had these arguments.</summary>
    public Task ToHaveBeenCalledWithAsync(params object?[]? args) =>
        MatchArgsAsync(ValueRules.Arguments(args), "have been called", (_, _) => true);

    /// <summary>The latest call had these arguments.</summary>
    public Task ToHaveBeenLastCalledWithAsync(params object?[]? args) =>
        MatchArgsAsync(ValueRules.Arguments(args), "have last been called", Last);

    /// <summary>Call number <paramref name="n"/>, counted from 1, had these arguments.</summary>
    public Task ToHaveBeenNthCalledWithAsync(int n, params object?[]? args) =>
        MatchArgsAsync(ValueRules.Arguments(args), $"have had call {n}", Nth(n));

    /// <summary>Some call ended without throwing.</summary>
    public Task ToHaveReturnedAsync() =>
        MatchCallsAsync([], () => "have returned", calls => calls.Any(call => call.Returned), staysTrue: true);

    /// <summary>Exactly so many calls ended without throwing.</summary>
    public Task ToHaveReturnedTimesAsync(int times) =>
        MatchCallsAsync(
            [times],
            () => $"have returned {ValueText.Count(times, "time")}",
            calls => calls.Count(call => call.Returned) == times,
            overshot: calls => calls.Count(call => call.Returned) > times
        );

    /// <summary>Some call returned this. For an async call, its task did.</summary>
    public Task ToHaveReturnedWithAsync(object? value) => MatchResultAsync(value, "have returned", (_, _) => true);

    /// <summary>The latest call returned this.</summary>
    public Task ToHaveLastReturnedWithAsync(object? value) => MatchResultAsync(value, "have last returned", Last);

    /// <summary>Call number <paramref name="n"/>, counted from 1, returned this.</summary>
    public Task ToHaveNthReturnedWithAsync(int n, object? value) =>
        MatchResultAsync(value, $"have had call {n} return", Nth(n));

    private protected override string HintAfter(WaitResult waited) =>
        Mode.IsNot && waited.Awaited.Count > 0
            ? $"{Environment.NewLine}It first waited for {string.Join(" and ", waited.Awaited)}. "
                + "To check that a spy has not been called yet, assert on its Calls."
            : "";

    private static bool Last(int index, int count) => index == count - 1;

    private static Func<int, int, bool> Nth(int n)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 1);
        return (index, _) => index == n - 1;
    }

    private static IEnumerable<string> ArgDifferences(object?[] expected, SpyCall call) =>
        expected.Length == call.Args.Count
            ? expected.SelectMany(
                (arg, index) => Equivalence.Differences(arg, call.Args[index], $"argument {index + 1}")
            )
            : [$"expected {ValueText.Count(expected.Length, "argument")}, was {call.Args.Count}"];

    private static string List(IReadOnlyList<SpyCall> calls, Func<int, IEnumerable<string>> differences) =>
        calls.Count == 0
            ? "It was never called."
            : string.Join(
                Environment.NewLine,
                calls
                    .Index()
                    .TakeLast(MaxCallsShown)
                    .SelectMany(call =>
                        differences(call.Index)
                            .Take(8)
                            .Select(line => "       " + line)
                            .Prepend($"  {call.Index + 1}. ({ValueText.OfAll(call.Item.Args)}){Outcome(call.Item)}")
                    )
                    .Prepend($"It was called {ValueText.Count(calls.Count, "time")}:")
            );

    private static string Outcome(SpyCall call) =>
        call.Exception is { } error ? $" threw {ValueText.Of(error)}"
        : !call.Returned ? " has not returned"
        : call.Result is { } result ? $" returned {ValueText.Of(result)}"
        : "";

    private Task MatchArgsAsync(
        object?[] expected,
        string verb,
        Func<int, int, bool> counts,
        [CallerMemberName] string matcher = ""
    ) =>
        MatchSomeCallAsync(
            matcher,
            expected,
            () => $"{verb} with ({ValueText.OfAll(expected)})",
            counts,
            call => ArgDifferences(expected, call)
        );

    private Task MatchResultAsync(
        object? expected,
        string verb,
        Func<int, int, bool> counts,
        [CallerMemberName] string matcher = ""
    ) =>
        MatchSomeCallAsync(
            matcher,
            [expected],
            () => $"{verb} {ValueText.Of(expected)}",
            counts,
            call => call.Returned ? Equivalence.Differences(expected, call.Result, "result") : ["no result"]
        );

    private Task MatchSomeCallAsync(
        string matcher,
        object?[] args,
        Func<string> expected,
        Func<int, int, bool> counts,
        Func<SpyCall, IEnumerable<string>> differences
    ) =>
        MatchCallsAsync(
            args,
            expected,
            calls => calls.Where((call, index) => counts(index, calls.Count) && !differences(call).Any()).Any(),
            overshot: null,
            (calls, index) => counts(index, calls.Count) ? differences(calls[index]) : [],
            staysTrue: counts != Last,
            matcher
        );

    private Task MatchCallsAsync(
        object?[] args,
        Func<string> expected,
        Func<IReadOnlyList<SpyCall>, bool> passes,
        Func<IReadOnlyList<SpyCall>, bool>? overshot = null,
        Func<IReadOnlyList<SpyCall>, int, IEnumerable<string>>? differences = null,
        bool staysTrue = false,
        [CallerMemberName] string matcher = ""
    ) =>
        MatchAsync(
            matcher,
            args,
            spy =>
            {
                var calls = spy.Calls;
                var pass = passes(calls);
                return Task.FromResult(
                    pass != Mode.IsNot
                        ? new MatchResult(pass, "", "")
                        : new(pass, expected(), List(calls, index => differences?.Invoke(calls, index) ?? []))
                        {
                            IsFinal = Mode.IsNot || overshot?.Invoke(calls) == true,
                        }
                );
            },
            timeout: null,
            // No later call can undo such a match, so it cannot pass too early.
            staysTrue && !Mode.IsNot
                ? WaitFor.QuickWork
                : WaitFor.AllWork
        );
}
