using System.Collections.Frozen;

namespace StoryGen.Browser;

/// <summary>
/// Watches one run's Playwright calls, and lists them as steps. A call that is not known to be harmless rules out
/// reusing the page.
/// </summary>
internal sealed class PlaywrightCalls(IPage page, IPageRun run, bool waitsAfterActions)
{
    private static readonly FrozenSet<string> PointerActions = FrozenSet.Create(
        "click",
        "dblclick",
        "hover",
        "check",
        "uncheck",
        "dragAndDrop",
        "tap",
        "mouseMove",
        "mouseClick",
        "mouseWheel",
        "touchscreenTap"
    );

    private static readonly FrozenSet<string> OtherActions = FrozenSet.Create(
        "fill",
        "type",
        "press",
        "focus",
        "blur",
        "selectOption",
        "selectText",
        "setInputFiles",
        "dispatchEvent",
        "drop",
        "scrollIntoViewIfNeeded",
        "keyboardPress",
        "keyboardType",
        "keyboardInsertText",
        "goBack",
        "goForward"
    );

    // These include scripts, whose changes the reset finds in the page itself.
    private static readonly FrozenSet<string> Queries = FrozenSet.Create(
        "expect",
        "evaluateExpression",
        "evaluateExpressionHandle",
        "evalOnSelector",
        "evalOnSelectorAll",
        "querySelector",
        "querySelectorAll",
        "queryCount",
        "waitForSelector",
        "waitForFunction",
        "waitForTimeout",
        "waitForElementState",
        "resolveSelector",
        "getAttribute",
        "innerHTML",
        "innerText",
        "textContent",
        "inputValue",
        "isChecked",
        "isDisabled",
        "isEditable",
        "isEnabled",
        "isHidden",
        "isVisible",
        "boundingBox",
        "content",
        "title",
        "ariaSnapshot",
        "screenshot",
        "contentFrame",
        "ownerFrame",
        "frameElement",
        "jsonValue",
        "getProperty",
        "getPropertyList",
        "dispose",
        "cookies",
        "updateSubscription",
        "setViewportSize",
        "continue",
        "fulfill",
        "abort",
        "rawRequestHeaders",
        "rawResponseHeaders",
        "response",
        "body",
        "accept",
        "dismiss",
        "addScriptTag",
        "addStyleTag"
    );

    private static readonly string[] ShownParameters = ["value", "text", "key", "type", "url"];

    private int _unfinished;
    private string? _lasting;
    private bool _movedPointer;

    public PlaywrightUse Summary =>
        new()
        {
            LastingChange = _lasting,
            HasCallUnderWay = Volatile.Read(ref _unfinished) > 0,
            MovedPointer = _movedPointer,
        };

    public void PreventReuse(string reason) => _lasting ??= reason;

    /// <summary>Returns what the call has to wait for, if a debugger holds it.</summary>
    public Task? Observe(DriverCall call)
    {
        // The last two answer the page's call of a function that an addon has exposed.
        if (RunScope.Current.IsUnobserved || call.Method is "resolve" or "reject")
        {
            return null;
        }

        var isQuery = Queries.Contains(call.Method);
        _movedPointer |= PointerActions.Contains(call.Method);
        if (!isQuery && !PointerActions.Contains(call.Method) && !OtherActions.Contains(call.Method))
        {
            PreventReuse($"the test used Playwright's {call.Method}");
        }

        if (call.Method is "updateSubscription" or "dispose")
        {
            return null;
        }

        if (
            waitsAfterActions
            && (
                PointerActions.Contains(call.Method)
                || OtherActions.Contains(call.Method)
                || call.Method is "keyboardDown" or "keyboardUp" or "mouseDown" or "mouseUp" or "goto" or "reload"
            )
        )
        {
            call.DelayResult(run.AfterActionAsync);
        }

        var log = run.Journal.Log;
        var step =
            RunLog.InsideAssertion ? null
            : call.Method == "expect" ? log.Start(StepKind.Assertion, () => DescribeExpect(call), call.Source)
            : isQuery ? null
            : log.Start(StepKind.Action, () => Describe(call), call.Source);
        Interlocked.Increment(ref _unfinished);
        _ = call.Completion.ContinueWith(
            finished =>
            {
                Interlocked.Decrement(ref _unfinished);
                if (step is not null)
                {
                    log.End(step, finished.IsCompletedSuccessfully);
                }
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
        return step is null ? null : log.Gate?.Invoke(step);
    }

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private string TargetOf(DriverCall call) =>
        call.Parameters.GetValueOrDefault("selector") is string selector
            ? Selectors.Describe(page.Locator(selector))
            : "Page";

    /// <summary>One of Playwright's own assertions, whose matcher the driver knows as <c>to.have.text</c>.</summary>
    private string DescribeExpect(DriverCall call)
    {
        var words = (call.Parameters.GetValueOrDefault("expression") as string ?? "").Split(
            '.',
            StringSplitOptions.RemoveEmptyEntries
        );
        var not = call.Parameters.GetValueOrDefault("isNot") is true ? "Not." : "";
        return $"Expect({TargetOf(call)}).{not}{string.Concat(words.Select(Capitalized))}()";
    }

    private string Describe(DriverCall call)
    {
        var args = ShownParameters.Select(name => call.Parameters.GetValueOrDefault(name)).OfType<string>();
        return $"{TargetOf(call)}.{Capitalized(call.Method)}({ValueText.OfAll(args)})";
    }
}
