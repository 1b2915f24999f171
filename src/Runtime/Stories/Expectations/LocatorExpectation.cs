using StoryGen.Stories;

namespace StoryGen;

// Mirrors ILocatorAssertions without implementing it: a newer Playwright adds members, which would break loading.

/// <summary>
/// Playwright's matchers for a locator, and those for forms that it lacks. Each waits for Blazor first.
/// </summary>
public sealed partial class LocatorExpectation : Expectation<ILocator>
{
    internal LocatorExpectation(ILocator locator, AssertionMode mode)
        : base(locator, mode) { }

    /// <summary>Asserts the opposite.</summary>
    public LocatorExpectation Not => new(Subject, Mode.Negated);

    private protected override string SubjectName => Selectors.Describe(Subject);

    /// <summary>The element is in the document.</summary>
    public Task ToBeAttachedAsync(LocatorAssertionsToBeAttachedOptions? options = null) =>
        ForwardAsync([], it => it.ToBeAttachedAsync(options));

    /// <summary>The checkbox or radio button is checked.</summary>
    public Task ToBeCheckedAsync(LocatorAssertionsToBeCheckedOptions? options = null) =>
        ForwardAsync([], it => it.ToBeCheckedAsync(options));

    /// <summary>The element is disabled.</summary>
    public Task ToBeDisabledAsync(LocatorAssertionsToBeDisabledOptions? options = null) =>
        ForwardAsync([], it => it.ToBeDisabledAsync(options));

    /// <summary>The element can be edited.</summary>
    public Task ToBeEditableAsync(LocatorAssertionsToBeEditableOptions? options = null) =>
        ForwardAsync([], it => it.ToBeEditableAsync(options));

    /// <summary>The element has no text or value.</summary>
    public Task ToBeEmptyAsync(LocatorAssertionsToBeEmptyOptions? options = null) =>
        ForwardAsync([], it => it.ToBeEmptyAsync(options));

    /// <summary>The element is enabled.</summary>
    public Task ToBeEnabledAsync(LocatorAssertionsToBeEnabledOptions? options = null) =>
        ForwardAsync([], it => it.ToBeEnabledAsync(options));

    /// <summary>The element has the focus.</summary>
    public Task ToBeFocusedAsync(LocatorAssertionsToBeFocusedOptions? options = null) =>
        ForwardAsync([], it => it.ToBeFocusedAsync(options));

    /// <summary>The element is invisible or absent.</summary>
    public Task ToBeHiddenAsync(LocatorAssertionsToBeHiddenOptions? options = null) =>
        ForwardAsync([], it => it.ToBeHiddenAsync(options), expectsAbsence: true);

    /// <summary>The element is within the viewport.</summary>
    public Task ToBeInViewportAsync(LocatorAssertionsToBeInViewportOptions? options = null) =>
        ForwardAsync([], it => it.ToBeInViewportAsync(options));

    /// <summary>The element is visible.</summary>
    public Task ToBeVisibleAsync(LocatorAssertionsToBeVisibleOptions? options = null) =>
        ForwardAsync([], it => it.ToBeVisibleAsync(options));

    /// <summary>The element has these classes, among others.</summary>
    public Task ToContainClassAsync(string expected, LocatorAssertionsToContainClassOptions? options = null) =>
        ForwardAsync([expected], it => it.ToContainClassAsync(expected, options));

    /// <summary>The element has these classes, among others.</summary>
    public Task ToContainClassAsync(
        IEnumerable<string> expected,
        LocatorAssertionsToContainClassOptions? options = null
    ) => ForwardAsync([expected], it => it.ToContainClassAsync(expected, options));

    /// <summary>The text includes this.</summary>
    public Task ToContainTextAsync(string expected, LocatorAssertionsToContainTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToContainTextAsync(expected, options));

    /// <summary>The text includes this.</summary>
    public Task ToContainTextAsync(Regex expected, LocatorAssertionsToContainTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToContainTextAsync(expected, options));

    /// <summary>The text includes this.</summary>
    public Task ToContainTextAsync(
        IEnumerable<string> expected,
        LocatorAssertionsToContainTextOptions? options = null
    ) => ForwardAsync([expected], it => it.ToContainTextAsync(expected, options));

    /// <summary>The text includes this.</summary>
    public Task ToContainTextAsync(
        IEnumerable<Regex> expected,
        LocatorAssertionsToContainTextOptions? options = null
    ) => ForwardAsync([expected], it => it.ToContainTextAsync(expected, options));

    /// <summary>Assistive technology gets this description.</summary>
    public Task ToHaveAccessibleDescriptionAsync(
        string description,
        LocatorAssertionsToHaveAccessibleDescriptionOptions? options = null
    ) => ForwardAsync([description], it => it.ToHaveAccessibleDescriptionAsync(description, options));

    /// <summary>Assistive technology gets this description.</summary>
    public Task ToHaveAccessibleDescriptionAsync(
        Regex description,
        LocatorAssertionsToHaveAccessibleDescriptionOptions? options = null
    ) => ForwardAsync([description], it => it.ToHaveAccessibleDescriptionAsync(description, options));

    /// <summary>Assistive technology gets this error message.</summary>
    public Task ToHaveAccessibleErrorMessageAsync(
        string errorMessage,
        LocatorAssertionsToHaveAccessibleErrorMessageOptions? options = null
    ) => ForwardAsync([errorMessage], it => it.ToHaveAccessibleErrorMessageAsync(errorMessage, options));

    /// <summary>Assistive technology gets this error message.</summary>
    public Task ToHaveAccessibleErrorMessageAsync(
        Regex errorMessage,
        LocatorAssertionsToHaveAccessibleErrorMessageOptions? options = null
    ) => ForwardAsync([errorMessage], it => it.ToHaveAccessibleErrorMessageAsync(errorMessage, options));

    /// <summary>Assistive technology gets this name.</summary>
    public Task ToHaveAccessibleNameAsync(string name, LocatorAssertionsToHaveAccessibleNameOptions? options = null) =>
        ForwardAsync([name], it => it.ToHaveAccessibleNameAsync(name, options));

    /// <summary>Assistive technology gets this name.</summary>
    public Task ToHaveAccessibleNameAsync(Regex name, LocatorAssertionsToHaveAccessibleNameOptions? options = null) =>
        ForwardAsync([name], it => it.ToHaveAccessibleNameAsync(name, options));

    /// <summary>The attribute has this value.</summary>
    public Task ToHaveAttributeAsync(
        string name,
        string value,
        LocatorAssertionsToHaveAttributeOptions? options = null
    ) =>
        ForwardAsync([name, value], it =>
            Spaces.OnAnySystem(value) is { } time
                ? it.ToHaveAttributeAsync(name, time, options)
                : it.ToHaveAttributeAsync(name, value, options)
        );

    /// <summary>The attribute has this value.</summary>
    public Task ToHaveAttributeAsync(
        string name,
        Regex value,
        LocatorAssertionsToHaveAttributeOptions? options = null
    ) => ForwardAsync([name, value], it => it.ToHaveAttributeAsync(name, value, options));

    /// <summary>The whole class attribute is this.</summary>
    public Task ToHaveClassAsync(string expected, LocatorAssertionsToHaveClassOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveClassAsync(expected, options));

    /// <summary>The whole class attribute is this.</summary>
    public Task ToHaveClassAsync(Regex expected, LocatorAssertionsToHaveClassOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveClassAsync(expected, options));

    /// <summary>The whole class attribute is this.</summary>
    public Task ToHaveClassAsync(IEnumerable<string> expected, LocatorAssertionsToHaveClassOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveClassAsync(expected, options));

    /// <summary>The whole class attribute is this.</summary>
    public Task ToHaveClassAsync(IEnumerable<Regex> expected, LocatorAssertionsToHaveClassOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveClassAsync(expected, options));

    /// <summary>The locator finds so many elements.</summary>
    public Task ToHaveCountAsync(int count, LocatorAssertionsToHaveCountOptions? options = null) =>
        ForwardAsync([count], it => it.ToHaveCountAsync(count, options), expectsAbsence: count == 0);

    /// <summary>The computed style has this value.</summary>
    public Task ToHaveCSSAsync(string name, string value, LocatorAssertionsToHaveCSSOptions? options = null) =>
        ForwardAsync([name, value], it => it.ToHaveCSSAsync(name, value, options));

    /// <summary>The computed style has this value.</summary>
    public Task ToHaveCSSAsync(string name, Regex value, LocatorAssertionsToHaveCSSOptions? options = null) =>
        ForwardAsync([name, value], it => it.ToHaveCSSAsync(name, value, options));

    /// <summary>The element has this id.</summary>
    public Task ToHaveIdAsync(string id, LocatorAssertionsToHaveIdOptions? options = null) =>
        ForwardAsync([id], it => it.ToHaveIdAsync(id, options));

    /// <summary>The element has this id.</summary>
    public Task ToHaveIdAsync(Regex id, LocatorAssertionsToHaveIdOptions? options = null) =>
        ForwardAsync([id], it => it.ToHaveIdAsync(id, options));

    /// <summary>The JavaScript property has this value.</summary>
    public Task ToHaveJSPropertyAsync(
        string name,
        object value,
        LocatorAssertionsToHaveJSPropertyOptions? options = null
    ) => ForwardAsync([name, value], it => it.ToHaveJSPropertyAsync(name, value, options));

    /// <summary>The element has this ARIA role.</summary>
    public Task ToHaveRoleAsync(AriaRole role, LocatorAssertionsToHaveRoleOptions? options = null) =>
        ForwardAsync([role], it => it.ToHaveRoleAsync(role, options));

    /// <summary>The whole text is this.</summary>
    public Task ToHaveTextAsync(string expected, LocatorAssertionsToHaveTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveTextAsync(expected, options));

    /// <summary>The whole text is this.</summary>
    public Task ToHaveTextAsync(Regex expected, LocatorAssertionsToHaveTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveTextAsync(expected, options));

    /// <summary>The whole text is this.</summary>
    public Task ToHaveTextAsync(IEnumerable<string> expected, LocatorAssertionsToHaveTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveTextAsync(expected, options));

    /// <summary>The whole text is this.</summary>
    public Task ToHaveTextAsync(IEnumerable<Regex> expected, LocatorAssertionsToHaveTextOptions? options = null) =>
        ForwardAsync([expected], it => it.ToHaveTextAsync(expected, options));

    /// <summary>The input has this value.</summary>
    public Task ToHaveValueAsync(string value, LocatorAssertionsToHaveValueOptions? options = null) =>
        ForwardAsync([value], it =>
            Spaces.OnAnySystem(value) is { } time
                ? it.ToHaveValueAsync(time, options)
                : it.ToHaveValueAsync(value, options)
        );

    /// <summary>The input has this value.</summary>
    public Task ToHaveValueAsync(Regex value, LocatorAssertionsToHaveValueOptions? options = null) =>
        ForwardAsync([value], it => it.ToHaveValueAsync(value, options));

    /// <summary>The list has these options selected.</summary>
    public Task ToHaveValuesAsync(IEnumerable<string> values, LocatorAssertionsToHaveValuesOptions? options = null) =>
        ForwardAsync([values], it => it.ToHaveValuesAsync(values, options));

    /// <summary>The list has these options selected.</summary>
    public Task ToHaveValuesAsync(IEnumerable<Regex> values, LocatorAssertionsToHaveValuesOptions? options = null) =>
        ForwardAsync([values], it => it.ToHaveValuesAsync(values, options));

    /// <summary>The accessibility tree fits this outline.</summary>
    public Task ToMatchAriaSnapshotAsync(
        string expected,
        LocatorAssertionsToMatchAriaSnapshotOptions? options = null
    ) => ForwardAsync([expected], it => it.ToMatchAriaSnapshotAsync(expected, options));

    private Task ForwardAsync(
        object?[] args,
        Func<ILocatorAssertions, Task> assert,
        bool expectsAbsence = false,
        [CallerMemberName] string matcher = ""
    )
    {
        var assertions = Microsoft.Playwright.Assertions.Expect(Subject);
        return AssertAsync(matcher, args, () => assert(Mode.IsNot ? assertions.Not : assertions), expectsAbsence);
    }
}
