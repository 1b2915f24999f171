using Library;
using Microsoft.AspNetCore.DataProtection;

namespace Consumer;

[Stories("Process")]
public static partial class ProcessStories
{
    static Meta<Button> Meta => new() { Tags = ["process"], Args = { Label = "Save", OnClick = Fn() } };

    // Stands still in mid-test, so that the run can be looked at, or harmed, from outside.
    public static Story<Button> Held => Meta.Story(new()
    {
        Timeout = TimeSpan.FromMinutes(5),
        Play = async t =>
        {
            var folder = Environment.GetEnvironmentVariable("HOLD_FOLDER")!;
            File.WriteAllText(Path.Join(folder, $"{Environment.ProcessId}-{new Uri(t.Page.Url).Port}.held"), "");
            using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
            while (!File.Exists(Path.Join(folder, "released")))
            {
                await poll.WaitForNextTickAsync(t.CancellationToken);
            }

            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        },
    });

    public static Story<Button> Failing => Meta.Story(new() { Play = _ => throw new InvalidOperationException("It broke.") });

    public static Story<Button> Authenticated => Meta.Story(new() { Tags = ["keys"], Services = s => s.AddAuthentication().AddCookie(), Play = ProtectAsync });

    public static Story<Button> Protected => Meta.Story(new() { Tags = ["keys"], Services = s => s.AddDataProtection().SetApplicationName("Shop"), Play = ProtectAsync });

    public static Story<Button> Costly => Meta.Story(new() { Tags = ["costly"] })
        .TestEach("leaves a global", [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], async (t, _) => Assert.AreEqual(1, await t.Page.EvaluateAsync<int>("window.runs = (window.runs ?? 0) + 1")));

    private static Task ProtectAsync(StoryContext t)
    {
        var protector = t.Services.GetRequiredService<IDataProtectionProvider>().CreateProtector("test");
        Assert.AreEqual("secret", protector.Unprotect(protector.Protect("secret")));
        return Task.CompletedTask;
    }
}
