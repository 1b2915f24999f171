using Microsoft.Extensions.Time.Testing;
using TaskApp.Account;
using TaskApp.Stories.Support;

namespace TaskApp.Stories;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        Strict = true,
        Stylesheets = ["app.css"],
        Services = s => s.AddAppPolicies().AddSingleton<TimeProvider>(new FakeTimeProvider(Example.Now)),
        Globals = { ["theme"] = "light" },
        Decorators = [Decorators.Theme],
        BeforeAll = TestDatabase.CreateTemplateAsync,
        AfterAll = TestDatabase.DeleteAllAsync,
        Addons = [new NoSidewaysScroll()],
    };
}
