using StoryGen.Stories;

namespace StoryGen;

/// <summary>Playwright's matchers for a page. Each waits for Blazor first.</summary>
public sealed class PageExpectation : Expectation<IPage>
{
    internal PageExpectation(IPage page, AssertionMode mode)
        : base(page, mode) { }

    /// <summary>Asserts the opposite.</summary>
    public PageExpectation Not => new(Subject, Mode.Negated);

    private protected override string SubjectName => "Page";

    /// <summary>The accessibility tree fits this outline.</summary>
    public Task ToMatchAriaSnapshotAsync(string expected, PageAssertionsToMatchAriaSnapshotOptions? options = null) =>
        ForwardAsync([expected], it => it.ToMatchAriaSnapshotAsync(expected, options));

    /// <summary>The document has this title.</summary>
    public Task ToHaveTitleAsync(string titleOrRegExp, PageAssertionsToHaveTitleOptions? options = null) =>
        ForwardAsync([titleOrRegExp], it => it.ToHaveTitleAsync(titleOrRegExp, options));

    /// <summary>The document has this title.</summary>
    public Task ToHaveTitleAsync(Regex titleOrRegExp, PageAssertionsToHaveTitleOptions? options = null) =>
        ForwardAsync([titleOrRegExp], it => it.ToHaveTitleAsync(titleOrRegExp, options));

    /// <summary>The page is at this address, which may be relative.</summary>
    public Task ToHaveURLAsync(string urlOrRegExp, PageAssertionsToHaveURLOptions? options = null) =>
        ForwardAsync([urlOrRegExp], it => it.ToHaveURLAsync(urlOrRegExp, options));

    /// <summary>The page is at this address, which may be relative.</summary>
    public Task ToHaveURLAsync(Regex urlOrRegExp, PageAssertionsToHaveURLOptions? options = null) =>
        ForwardAsync([urlOrRegExp], it => it.ToHaveURLAsync(urlOrRegExp, options));

    private Task ForwardAsync(
        object?[] args,
        Func<IPageAssertions, Task> assert,
        [CallerMemberName] string matcher = ""
    )
    {
        var assertions = Microsoft.Playwright.Assertions.Expect(Subject);
        return AssertAsync(matcher, args, () => assert(Mode.IsNot ? assertions.Not : assertions));
    }
}
