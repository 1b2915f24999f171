using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Driving;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.UI;

// A run's page while a person uses it. The controls and the actions are then that page's.
public sealed partial class StoryPage
{
    private ManualControl? _manual;
    private string? _testName = "works";

    private ManualControl? Manual =>
        _showsRun && Playback.Held is { } held && Live.Setup is { } setup
            ? _manual =
                _manual?.Attempt == held
                    ? _manual
                    : new(held, new(Live.File!.Values, setup.Story.ComponentType), Repaint.Request)
            : null;

    /// <summary>A new test starts where the story's play ends, so lines from any other place are not one.</summary>
    private bool RecordsTest => Playback.Pause is { IsAfterPlay: true } && !Entry.Tags.Contains("test-fn");

    private string? Recorded =>
        Manual?.Recording is not { } recording ? null
        : recording.Lines.IsEmpty ? ""
        : RecordsTest ? recording.AsTest(string.IsNullOrWhiteSpace(_testName) ? "works" : _testName)
        : string.Join('\n', recording.Lines);

    private IReadOnlyDictionary<string, object?>? HeldArgs => Manual?.Attempt.Run.Args;

    private void TakeOver(string panel)
    {
        (_showsRun, _panel) = (true, panel);
        _argEdits.Clear();
        Playback.TakeOver();
    }

    private void Record()
    {
        if (Manual is null)
        {
            TakeOver(Panels.Recorder);
        }

        _panel = Panels.Recorder;
    }

    private void EditHeldArg(ManualControl manual, ArgEdit edit)
    {
        if (
            _argEdits.Assign(edit, Live.Setup!.Args, new("")) is { } assigned
            && Live.Setup.Args.First(arg => arg.Name == edit.Name) is var setting
        )
        {
            manual.SetArg(edit.Name, setting.Read(assigned.All.Single(), current: null));
        }
    }

    private void ResetHeldArgs(ManualControl manual, string? name)
    {
        ForgetProblems();
        foreach (var arg in Live.Setup!.Args.Where(arg => (name ?? arg.Name) == arg.Name && IsChangedByHand(arg)))
        {
            manual.SetArg(arg.Name, arg.Initial);
        }
    }

    private bool IsChangedByHand(Setting arg) =>
        Manual?.HasSet(arg.Name) == true
        && HeldArgs is { } args
        && arg.ToControl(args.GetValueOrDefault(arg.Name, arg.Initial)).Text != arg.ToControl(arg.Initial).Text;

    private IReadOnlyList<ArgControl> ReadControls() =>
        HeldArgs is { } args
            ?
            [
                .. Live.Controls(Summaries.Of, args)
                    .Zip(Live.Setup!.Args, (control, arg) => control with { IsChanged = IsChangedByHand(arg) }),
            ]
            : Live.Controls(Summaries.Of);

    private IReadOnlyList<StepRow> ReadActions() =>
        Manual is { } manual ? LiveStory.ActionsIn(manual.Attempt.Run.Steps.Skip(manual.ClearedSteps)) : Live.Actions;

    private void ClearActions()
    {
        Manual?.ClearedSteps = Manual.Attempt.Run.Steps.Count;
        Live.ClearActions();
    }
}
