using System.Runtime.CompilerServices;
using Microsoft.Playwright;
using StoryGen.Visual;

namespace StoryGen;

/// <summary>Named snapshots in the middle of a test. They need the <see cref="VisualAddon"/>.</summary>
public static class VisualMatchers
{
    /// <summary>It looks like its baseline.</summary>
    /// <param name="expectation">The element or the page.</param>
    /// <param name="name">Any text that tells this snapshot from the test's others.</param>
    /// <param name="options">A last level of settings.</param>
    public static Task ToMatchScreenshotAsync(
        this LocatorExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Image, name, options);

    /// <inheritdoc cref="ToMatchScreenshotAsync(LocatorExpectation, string, VisualOptions?)"/>
    public static Task ToMatchScreenshotAsync(
        this PageExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Image, name, options);

    /// <summary>Its HTML is that of its baseline.</summary>
    /// <inheritdoc cref="ToMatchScreenshotAsync(LocatorExpectation, string, VisualOptions?)"/>
    public static Task ToMatchMarkupBaselineAsync(
        this LocatorExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Markup, name, options);

    /// <inheritdoc cref="ToMatchMarkupBaselineAsync(LocatorExpectation, string, VisualOptions?)"/>
    public static Task ToMatchMarkupBaselineAsync(
        this PageExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Markup, name, options);

    /// <summary>Its accessibility tree is that of its baseline.</summary>
    /// <inheritdoc cref="ToMatchScreenshotAsync(LocatorExpectation, string, VisualOptions?)"/>
    public static Task ToMatchAriaBaselineAsync(
        this LocatorExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Aria, name, options);

    /// <inheritdoc cref="ToMatchAriaBaselineAsync(LocatorExpectation, string, VisualOptions?)"/>
    public static Task ToMatchAriaBaselineAsync(
        this PageExpectation expectation,
        string name,
        VisualOptions? options = null
    ) => MatchAsync(expectation, SnapshotKind.Aria, name, options);

    // A difference is thrown, not returned, so that Not can never pass for want of a baseline.
    private static Task MatchAsync<TSubject>(
        Expectation<TSubject> expectation,
        SnapshotKind kind,
        string name,
        VisualOptions? options,
        [CallerMemberName] string matcher = ""
    )
        where TSubject : notnull
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var t = expectation.Context;
        return expectation.MatchAsync(
            async subject =>
            {
                await new SnapshotCheck(t, kind, name, subject as ILocator, VisualSettings.Of(t, options)).RunAsync();
                return new(Pass: true, $"match the baseline \"{name}\"", $"{matcher} cannot be used with Not.")
                {
                    IsFinal = true,
                };
            },
            matcher: matcher
        );
    }
}
