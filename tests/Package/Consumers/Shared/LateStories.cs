using Library;

namespace Consumer;

/// <summary>For one worker, which runs these in order.</summary>
[Stories("Late")]
public static partial class LateStories
{
    private static readonly TaskCompletionSource Thrown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private static Timer? _leaked;

    static Meta<Button> Meta => new() { Tags = ["process", "late"], Args = { Label = "Save" } };

    public static Story<Button> Guilty => Meta.Story(new()
    {
        Args = { OnClick = Fn(() => { _leaked = new Timer(Tick); }) },
        Play = t => t.Canvas.GetByRole(AriaRole.Button).ClickAsync(),
    });

    public static Story<Button> Innocent => Meta.Story(new()
    {
        Play = async t =>
        {
            _leaked!.Change(0, Timeout.Infinite);
            await Thrown.Task;
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        },
    });

    private static void Tick(object? state)
    {
        try
        {
            throw new InvalidOperationException("The timer broke.");
        }
        finally
        {
            Thrown.SetResult();
        }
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
