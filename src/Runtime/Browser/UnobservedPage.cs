namespace StoryGen.Browser;

/// <summary>
/// A page as StoryGen itself uses it. Its calls are not listed as steps, and do not count as the test's changes.
/// </summary>
internal sealed class UnobservedPage(IPage page)
{
    public bool IsChromium => page.Context.Browser?.BrowserType.Name == BrowserType.Chromium;

    public async Task<T> UseAsync<T>(Func<IPage, Task<T>> use)
    {
        using var scope = Enter();
        return await use(page);
    }

    public async Task UseAsync(Func<IPage, Task> use)
    {
        using var scope = Enter();
        await use(page);
    }

    public Task RouteAsync(Regex addresses, Func<IRoute, Task> answer) =>
        page.Context.RouteAsync(addresses, route => UseAsync(_ => answer(route)));

    private static RunScope.Entered Enter() => (RunScope.Current with { IsUnobserved = true }).Enter();
}
