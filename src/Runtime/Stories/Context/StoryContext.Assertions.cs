namespace StoryGen;

public abstract partial class StoryContext
{
    /// <summary>Asserts on elements, once Blazor has handled the events already sent.</summary>
    public LocatorExpectation Expect(ILocator locator) => new(locator, new(this, IsSoft: false));

    /// <summary>Asserts on the page, once Blazor has handled the events already sent.</summary>
    public PageExpectation Expect(IPage page) => new(page, new(this, IsSoft: false));

    /// <summary>Asserts on a spy's calls, once Blazor has handled the events already sent.</summary>
    public SpyExpectation Expect(Spy spy, [CallerArgumentExpression(nameof(spy))] string? name = null) =>
        new(spy.In(Journal, name), new(this, IsSoft: false));

    /// <summary>Like <c>Expect</c>, but the test goes on after a failure, and fails at its end.</summary>
    public LocatorExpectation ExpectSoft(ILocator locator) => new(locator, new(this, IsSoft: true));

    /// <inheritdoc cref="ExpectSoft(ILocator)"/>
    public PageExpectation ExpectSoft(IPage page) => new(page, new(this, IsSoft: true));

    /// <inheritdoc cref="ExpectSoft(ILocator)"/>
    public SpyExpectation ExpectSoft(Spy spy, [CallerArgumentExpression(nameof(spy))] string? name = null) =>
        new(spy.In(Journal, name), new(this, IsSoft: true));

    /// <summary>
    /// Fails the run unless it makes exactly so many assertions with <c>Expect</c>, <c>ExpectSoft</c> and
    /// <c>WaitForAsync</c>.
    /// </summary>
    public void ExpectAssertions(int count) => Parts.Assertions.ExpectedCount = count;

    /// <summary>
    /// Declares that the component must throw from now on, and fails the run if it does not. For an error of the first
    /// render, call it in <c>BeforeEach</c>.
    /// </summary>
    /// <typeparam name="TException">The exception's type, or a base of it.</typeparam>
    /// <param name="text">Part of its message.</param>
    public void ExpectError<TException>(string? text = null)
        where TException : Exception => Journal.Errors.Expected.Add(typeof(TException), text);

    /// <summary>Waits for Blazor, then repeats an assertion of any library until it stops throwing.</summary>
    /// <param name="assertion">Throws while it does not hold.</param>
    /// <param name="timeout">How long to keep trying. By default, Playwright's expect timeout.</param>
    /// <param name="source">The text to show in the steps.</param>
    public Task WaitForAsync(
        Func<Task> assertion,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(assertion))] string source = ""
    ) => Parts.Assertions.WaitForAsync(source, assertion, timeout);

    /// <inheritdoc cref="WaitForAsync(Func{Task}, TimeSpan?, string)"/>
    public Task WaitForAsync(
        Action assertion,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(assertion))] string source = ""
    ) =>
        WaitForAsync(
            () =>
            {
                assertion();
                return Task.CompletedTask;
            },
            timeout,
            source
        );

    /// <summary>Repeats a condition until it is true.</summary>
    /// <inheritdoc cref="WaitForAsync(Func{Task}, TimeSpan?, string)"/>
    public Task WaitForAsync(
        Func<Task<bool>> assertion,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(assertion))] string source = ""
    ) =>
        Parts.Assertions.WaitForAsync(
            source,
            async () =>
                _ = await assertion() ? true : throw new ExpectationException($"Expected {source} to become true."),
            timeout
        );

    /// <inheritdoc cref="WaitForAsync(Func{Task{bool}}, TimeSpan?, string)"/>
    public Task WaitForAsync(
        Func<bool> assertion,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(assertion))] string source = ""
    ) => WaitForAsync(() => Task.FromResult(assertion()), timeout, source);
}
