using Library;

namespace Consumer;

/// <summary>For one worker, which runs these in order.</summary>
[Stories("Late")]
public static partial class LateStories
{
    private static readonly ManualResetEventSlim IsDue = new();
    private static readonly Thread Leaked = new(Tick) { IsBackground = true };

    static Meta<Button> Meta => new() { Tags = ["process", "late"], Args = { Label = "Save" } };

    public static Story<Button> Guilty => Meta.Story(new()
    {
        Args = { OnClick = Fn(() => Leaked.Start()) },
        Play = t => t.Canvas.GetByRole(AriaRole.Button).ClickAsync(),
    });

    public static Story<Button> Innocent => Meta.Story(new()
    {
        Play = async t =>
        {
            // A thread ends only once its exception has been handed over, which a timer gives no sign of.
            IsDue.Set();
            Leaked.Join();
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        },
    });

    private static void Tick()
    {
        IsDue.Wait();
        throw new InvalidOperationException("The thread broke.");
    }
}

[Stories("Last")]
public static partial class LastStories
{
    private static Task? _kept;

    static Meta<Button> Meta => new() { Tags = ["process", "last"], Args = { Label = "Save" } };

    /// <summary>Its failed task is let go only once the run has had its last look.</summary>
    public static Story<Button> Guilty => Meta.Story(new()
    {
        Args = { OnClick = Fn(() => { _kept = BreakAsync(); }) },
        Play = t =>
        {
            t.CancellationToken.Register(() => _kept = null);
            return t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        },
    });

    private static async Task BreakAsync()
    {
        await Task.CompletedTask;
        throw new InvalidOperationException("The task broke.");
    }
}
