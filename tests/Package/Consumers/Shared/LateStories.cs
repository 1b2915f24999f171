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
