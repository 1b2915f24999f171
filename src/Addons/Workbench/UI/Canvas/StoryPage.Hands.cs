using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Driving;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.UI;

// A run's page in a person's hands. The controls and the actions are then that page's.
public sealed partial class StoryPage
{
    private Hands? _hands;
    private string? _testName = "works";

    private Hands? Hands =>
        _showsRun && Playback.Held is { } held && Live.Setup is { } setup
            ? _hands =
                _hands?.Attempt == held
                    ? _hands
                    : new(held, new(Live.File!.Values, setup.Story.ComponentType), Repaint.Request)
            : null;

    /// <summary>A new test starts where the story's play ends, so lines from any other place are not one.</summary>
    private bool RecordsTest => Playback.Pause is { IsAfterPlay: true } && !Entry.Tags.Contains("test-fn");

    private string? Recorded =>
        Hands?.Recording is not { } recording ? null
        : recording.Lines.IsEmpty ? ""
        : RecordsTest ? recording.AsTest(string.IsNullOrWhiteSpace(_testName) ? "works" : _testName)
        : string.Join('\n', recording.Lines);

    private IReadOnlyDictionary<string, object?>? HeldArgs => Hands?.Attempt.Run.Args;

    private void TakeOver(string panel)
    {
        (_showsRun, _panel) = (true, panel);
        _argEdits.Clear();
        Playback.TakeOver();
    }

    private void Record()
    {
        if (Hands is null)
        {
            TakeOver(Panels.Recorder);
        }

        _panel = Panels.Recorder;
    }

    private void EditHeldArg(Hands hands, ArgEdit edit)
    {
        if (
            _argEdits.Assign(edit, Live.Setup!.Args, new("")) is { } assigned
            && Live.Setup.Args.First(arg => arg.Name == edit.Name) is var setting
        )
        {
            hands.SetArg(edit.Name, setting.Read(assigned.All.Single(), current: null));
        }
    }

    private void ResetHeldArgs(Hands hands, string? name)
    {
        ForgetProblems();
        foreach (var arg in Live.Setup!.Args.Where(arg => (name ?? arg.Name) == arg.Name && IsChangedByHand(arg)))
        {
            hands.SetArg(arg.Name, arg.Initial);
        }
    }

    private bool IsChangedByHand(Setting arg) =>
        Hands?.HasSet(arg.Name) == true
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
        Hands is { } hands ? LiveStory.ActionsIn(hands.Attempt.Run.Steps.Skip(hands.ClearedSteps)) : Live.Actions;

    private void ClearActions()
    {
        Hands?.ClearedSteps = Hands.Attempt.Run.Steps.Count;
        Live.ClearActions();
    }
}
