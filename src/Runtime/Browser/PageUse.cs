using System.Collections.Frozen;

namespace StoryGen.Browser;

/// <summary>What one run did to its page through Playwright. Whatever is not known to be harmless costs the page.</summary>
internal sealed class PageUse(IPage page, RunLog log, Func<Task>? afterAction)
{
    private static readonly FrozenSet<string> PointerActions = FrozenSet.Create(
        "click", "dblclick", "hover", "check", "uncheck", "dragAndDrop", "tap", "mouseMove", "mouseClick", "mouseWheel", "touchscreenTap");

    private static readonly FrozenSet<string> OtherActions = FrozenSet.Create(
        "fill", "type", "press", "focus", "blur", "selectOption", "selectText", "setInputFiles", "dispatchEvent", "drop", "scrollIntoViewIfNeeded",
        "keyboardPress", "keyboardType", "keyboardInsertText", "goBack", "goForward");

    // What scripts do is for the page itself to notice.
    private static readonly FrozenSet<string> Queries = FrozenSet.Create(
        "expect", "evaluateExpression", "evaluateExpressionHandle", "evalOnSelector", "evalOnSelectorAll", "querySelector", "querySelectorAll", "queryCount",
        "waitForSelector", "waitForFunction", "waitForTimeout", "waitForElementState", "resolveSelector", "getAttribute", "innerHTML", "innerText",
        "textContent", "inputValue", "isChecked", "isDisabled", "isEditable", "isEnabled", "isHidden", "isVisible", "boundingBox", "content", "title",
        "ariaSnapshot", "screenshot", "contentFrame", "ownerFrame", "frameElement", "jsonValue", "getProperty", "getPropertyList", "dispose",
        "cookies", "updateSubscription", "setViewportSize", "continue", "fulfill", "abort", "rawRequestHeaders", "rawResponseHeaders", "response", "body",
        "accept", "dismiss", "addScriptTag", "addStyleTag");

    private static readonly string[] ShownParameters = ["value", "text", "key", "type", "url"];

    private static readonly AsyncLocal<bool> Own = new();

    private int _unfinished;
    private string? _lasting;

    public bool MovedPointer { get; private set; }

    public PageVerdict Verdict =>
        _lasting is { } reason ? new(PageNeed.NewContext, reason)
        : Volatile.Read(ref _unfinished) > 0 ? new(PageNeed.NewContext, "a Playwright call was still under way")
        : PageVerdict.Clean;

    /// <summary>Marks the rest of the calling async method as StoryGen's own use of Playwright.</summary>
    public static void Exempt() => Own.Value = true;

    public void Spoil(string reason) => _lasting ??= reason;

    /// <summary>Returns what the call has to wait for, if a debugger holds it.</summary>
    public Task? Observe(DriverCall call)
    {
        // The last two answer the page's call of a function that an addon has exposed.
        if (Own.Value || call.Method is "resolve" or "reject")
        {
            return null;
        }

        var isQuery = Queries.Contains(call.Method);
        MovedPointer |= PointerActions.Contains(call.Method);
        if (!isQuery && !PointerActions.Contains(call.Method) && !OtherActions.Contains(call.Method))
        {
            Spoil($"the test used Playwright's {call.Method}");
        }

        if (call.Method is "updateSubscription" or "dispose")
        {
            return null;
        }

        if (afterAction is not null && (PointerActions.Contains(call.Method) || OtherActions.Contains(call.Method) || call.Method is "keyboardDown" or "keyboardUp" or "mouseDown" or "mouseUp" or "goto" or "reload"))
        {
            call.DelayResult(afterAction);
        }

        var step = RunLog.InsideAssertion ? null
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
            TaskScheduler.Default);
        return step is null ? null : log.Gate?.Invoke(step);
    }

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private string TargetOf(DriverCall call) => call.Parameters.GetValueOrDefault("selector") is string selector ? Selectors.Describe(page.Locator(selector)) : "Page";

    /// <summary>One of Playwright's own assertions, whose matcher the driver knows as <c>to.have.text</c>.</summary>
    private string DescribeExpect(DriverCall call)
    {
        var words = (call.Parameters.GetValueOrDefault("expression") as string ?? "").Split('.', StringSplitOptions.RemoveEmptyEntries);
        return $"Expect({TargetOf(call)}).{(call.Parameters.GetValueOrDefault("isNot") is true ? "Not." : "")}{string.Concat(words.Select(Capitalized))}()";
    }

    private string Describe(DriverCall call)
    {
        var args = ShownParameters.Select(name => call.Parameters.GetValueOrDefault(name)).OfType<string>();
        return $"{TargetOf(call)}.{Capitalized(call.Method)}({ValueText.OfAll(args)})";
    }
}
