namespace TaskApp.Stories.Support;

internal static class Matchers
{
    public static Task ToBeEasyToTapAsync(this LocatorExpectation expect, int pixels = 44) => expect.MatchAsync(async locator =>
    {
        var box = await locator.BoundingBoxAsync();
        return new MatchResult(
            Pass: box?.Width >= pixels && box.Height >= pixels,
            Expected: $"be at least {pixels} by {pixels} pixels",
            Actual: box is null ? "It is hidden." : $"It is {box.Width:0} by {box.Height:0}.");
    });
}
