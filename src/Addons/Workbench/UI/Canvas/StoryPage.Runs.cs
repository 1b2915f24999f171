using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Driving;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.UI;

// The entry's runs in Playwright's browser.
public sealed partial class StoryPage
{
    private Playback? _playback;
    private (Pause At, Inspection Found)? _inspected;
    private string? _acceptProblem;
    private bool _showsRun;
    private bool _fits;

    [Inject]
    private Outcomes Outcomes { get; set; } = null!;

    private Playback Playback => _playback ??= new(Project, Outcomes, Entry, Repaint.Request);

    private Inspection? Inspection =>
        _inspected is var (at, found) && ReferenceEquals(at, Playback.Pause) ? found : null;

    private EventCallback<Box> OnPick =>
        Playback.Pause is null || Playback.IsTakenOver
            ? default
            : EventCallback.Factory.Create<Box>(this, point =>
                InspectAsync(page => PageInspector.AtAsync(page, point.X, point.Y))
            );

    private string Caption =>
        Playback switch
        {
            { Held: not null } => Manual?.Problem
                ?? (
                    Manual?.Pick is null or Pick.None
                        ? "You are using the page, so this run has no result."
                        : "Click the element."
                ),
            { IsTakenOver: true } => "Playing the story first.",
            { Pause: not null } => "Paused. Click the page to inspect it.",
            _ when Address.Args.Text is not "" => "A run uses the story's own args.",
            { Picture: { } picture } => $"{picture.Width} × {picture.Height}",
            _ => "",
        };

    /// <summary>
    /// After hot reload, the lines that symbols give for the story's file are missing or out of date.
    /// </summary>
    private Timeline ReadTimeline()
    {
        var (timeline, path) = (Playback.Read(), Project.PathOf(Entry));
        if (!Project.IsEdited || timeline.Steps.Count == 0)
        {
            return timeline;
        }

        var lines = new StepLines(TextFiles.ReadLines(path), Entry);
        return timeline with
        {
            Steps =
            [
                .. timeline.Steps.Select(step =>
                    step.DoneAfter is null || (step.File ?? path) != path
                        ? step
                        : At(step, lines.Find(step.Title, step.Kind == Tooling.LoggedStepKind.Step))
                ),
            ],
        };

        StepRow At(StepRow step, int? line) => step with { File = line is null ? null : path, Line = line ?? 0 };
    }

    private void OpenPlayback()
    {
        ClosePlayback();
        _acceptProblem = null;
        _fits = Live.Setup?.Story.Parameters.GetValueOrDefault("layout") is "centered";

        // A failure is shown as it happened, since another run might not repeat it.
        var hasFailed = Playback.Outcome?.Status == RunStatus.Failed;
        var plays = Entry.Tags.Any(tag => tag is "play-fn" or "test-fn") && Address.Args.Text is "";
        _showsRun = plays && (MayRun || hasFailed);
        if (_showsRun && !hasFailed)
        {
            Playback.Run();
        }

        _panel = (plays, _panel) switch
        {
            (true, Panels.Controls or Panels.Actions or Panels.Inspector or Panels.Recorder) => Panels.Interactions,
            (false, Panels.Controls or Panels.Actions) when hasFailed => Panels.Interactions,
            (false, Panels.Interactions or Panels.Inspector) when !hasFailed => Panels.Controls,
            _ => _panel,
        };
    }

    /// <summary>After an edit to the code, which what was found before says nothing about.</summary>
    private void RenewPlayback()
    {
        var wasTakenOver = Playback.IsTakenOver;
        ClosePlayback();
        if (_showsRun && wasTakenOver)
        {
            Playback.TakeOver();
        }
        else if (_showsRun)
        {
            Playback.Run();
        }
    }

    private void ClosePlayback()
    {
        _playback?.Dispose();
        _playback = null;
    }

    private void ShowRun()
    {
        (_showsRun, _panel) = (true, _panel is Panels.Controls or Panels.Actions ? Panels.Interactions : _panel);
        if (Playback is { IsActive: false, Picture: null })
        {
            Playback.Run();
        }
    }

    private void Run()
    {
        _showsRun = true;
        Playback.Run();
    }

    /// <summary>For the addons' results, which leave the live story in view.</summary>
    private void RunQuietly()
    {
        _acceptProblem = null;
        Playback.Run();
    }

    private void GoTo(int done)
    {
        _showsRun = true;
        Playback.GoTo(done);
    }

    private void Accept(IReadOnlyList<Comparison> comparisons)
    {
        _acceptProblem = comparisons.Select(AddonResults.Accept).FirstOrDefault(problem => problem is not null);
        if (_acceptProblem is null)
        {
            Playback.Run();
        }
    }

    private Task FindAsync(string selector) => InspectAsync(page => PageInspector.FindAsync(page, selector));

    private async Task InspectAsync(Func<IPage, Task<Inspection>> inspect)
    {
        if (Playback.Pause is { } pause)
        {
            (_panel, _showsRun) = (Panels.Inspector, true);
            _inspected = (pause, await inspect(pause.Page));
        }
    }
}
