using StoryGen.Assertions;
using StoryGen.Stories;

namespace StoryGen;

/// <summary>The start of an assertion. A custom matcher is an extension method that calls <c>MatchAsync</c>.</summary>
/// <typeparam name="TSubject">What is asserted on.</typeparam>
public abstract class Expectation<TSubject>
    where TSubject : notnull
{
    private protected Expectation(TSubject subject, AssertionMode mode) => (Subject, Mode) = (subject, mode);

    /// <summary>What is asserted on.</summary>
    public TSubject Subject { get; }

    /// <summary>The run that the assertion belongs to.</summary>
    public StoryContext Context => Mode.Context;

    private protected AssertionMode Mode { get; }

    private protected virtual string SubjectName => Subject.ToString() ?? "";

    /// <summary>
    /// A matcher of the page describes it as it is now, but one that could pass for want of a render gives quick
    /// handlers a moment.
    /// </summary>
    private protected virtual WaitFor UsualWait => Mode.IsNot ? WaitFor.QuickWork : WaitFor.Events;

    /// <summary>
    /// Waits for Blazor, then repeats <paramref name="check"/> until it holds. <c>Not</c> and soft assertions are
    /// handled here.
    /// </summary>
    /// <param name="check">Looks at the subject once.</param>
    /// <param name="timeout">How long to keep trying. By default, Playwright's expect timeout.</param>
    /// <param name="matcher">The name to show in the steps.</param>
    public Task MatchAsync(
        Func<TSubject, Task<MatchResult>> check,
        TimeSpan? timeout = null,
        [CallerMemberName] string matcher = ""
    ) => MatchAsync(matcher, [], check, timeout);

    private protected Task MatchAsync(
        string matcher,
        object?[] args,
        Func<TSubject, Task<MatchResult>> check,
        TimeSpan? timeout,
        WaitFor? wait = null
    ) => RunAsync(matcher, args, wait ?? UsualWait, async waited =>
        {
            var retry = new Retry(timeout, Context.Parts.Instance.Journal);
            MatchResult result;
            while ((result = await check(Subject)).Pass == Mode.IsNot)
            {
                if (result.IsFinal || !await retry.WaitAsync())
                {
                    throw new ExpectationException(
                        $"Expected {SubjectName} {(Mode.IsNot ? "not to" : "to")} "
                            + $"{result.Expected}.{Environment.NewLine}{result.Actual}{HintAfter(waited)}"
                    );
                }
            }
        });

    private protected Task AssertAsync(
        string matcher,
        object?[] args,
        Func<Task> assertion,
        bool expectsAbsence = false
    ) => RunAsync(matcher, args, expectsAbsence ? WaitFor.QuickWork : UsualWait, _ => assertion());

    /// <summary>Ends the message of a failure.</summary>
    private protected virtual string HintAfter(WaitResult waited) => "";

    private Task RunAsync(string matcher, object?[] args, WaitFor wait, Func<WaitResult, Task> assertion) =>
        Context.Parts.Assertions.RunAsync(() => Describe(matcher, args), assertion, Mode.IsSoft, wait);

    private string Describe(string matcher, object?[] args) =>
        $"{(Mode.IsSoft ? "ExpectSoft" : "Expect")}({SubjectName}){(Mode.IsNot ? ".Not" : "")}"
        + $".{matcher}({ValueText.OfAll(args)})";
}
