using Microsoft.Extensions.Time.Testing;
using TaskApp.Layout;
using TaskApp.Stories.Support;

namespace TaskApp.Stories;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        App = StoryApp.From<App>().InSandbox(),
        Strict = true,
        Services = s => s.AddSingleton<TimeProvider>(new FakeTimeProvider(Example.Now)),
        Globals = { ["theme"] = "light" },
        Decorators = [Decorators.Theme],
        Addons = [new NoSidewaysScroll()],
    };
}
