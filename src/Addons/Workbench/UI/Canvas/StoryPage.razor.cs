using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.UI;

/// <summary>
/// One entry: its canvas, toolbar and panels. It stays from entry to entry, and so does the page in its frame.
/// </summary>
public sealed partial class StoryPage : IDisposable
{
    private StoryEntry? _opened;
    private string _panel = Panels.Controls;

    [Parameter]
    [EditorRequired]
    public StoryEntry Entry { get; set; } = null!;

    /// <summary>Whether an entry with play is run as soon as it is opened.</summary>
    [Parameter]
    public bool MayRun { get; set; }

    /// <summary>Gets the query that now describes the page.</summary>
    [Parameter]
    public EventCallback<string> OnAddressChange { get; set; }

    [CascadingParameter]
    private Address Address { get; set; } = null!;

    [Inject]
    private Project Project { get; set; } = null!;

    [Inject]
    private Summaries Summaries { get; set; } = null!;

    [Inject]
    private Edits Edits { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private Repaint Repaint => field ??= new(() => InvokeAsync(StateHasChanged));

    private LiveStory Live => field ??= new(Project, Repaint.Request);

    public void Dispose()
    {
        Edits.Applied -= OnEdited;
        Live.Dispose();
        ClosePlayback();
    }

    protected override void OnInitialized() => Edits.Applied += OnEdited;

    protected override void OnParametersSet()
    {
        Live.Follow(Entry, Address);
        if (_opened != Entry)
        {
            _opened = Entry;
            ForgetProblems();
            OpenPlayback();
            _panel = Array.Find(
                [
                    Panels.Controls,
                    Panels.Actions,
                    Panels.Interactions,
                    Panels.Inspector,
                    Panels.Recorder,
                    Panels.Code,
                    .. AddonPanels(),
                ],
                panel => panel == Address.Panel
            ) ?? _panel;
        }
        else if (Outcomes.Find(Entry.Id) is { } outcome)
        {
            Playback.Follow(outcome);
        }
    }

    private IEnumerable<string> AddonPanels() =>
        new[] { (Panel: Panels.Accessibility, Type: "AccessibilityAddon"), (Panel: Panels.Visual, Type: "VisualAddon") }
            .Where(addon => Project.HasAddon(addon.Type))
            .Select(addon => addon.Panel);

    private IReadOnlyList<Tabs.Tab> TabsFor(
        IReadOnlyList<ArgControl> controls,
        IReadOnlyList<StepRow> actions,
        Timeline timeline,
        AddonResults? addons
    ) =>
        [
            new(Panels.Controls, "Controls", controls.Count(control => control.Kind != ControlKind.None)),
            new(Panels.Actions, "Actions", actions.Count),
            new(
                Panels.Interactions,
                "Interactions",
                timeline.Errors.Count > 0 ? timeline.Errors.Count : timeline.Stops,
                IsAlarming: timeline.Errors.Count > 0
            ),
            new(Panels.Inspector, "Inspector"),
            new(Panels.Recorder, "Recorder", Manual?.Recording.Lines.Count ?? 0),
            new(Panels.Code, "Code"),
            .. AddonPanels()
                .Select(panel =>
                    panel == Panels.Accessibility
                        ? new Tabs.Tab(
                            panel,
                            "Accessibility",
                            addons?.Accessibility?.Violations.Count ?? 0,
                            IsAlarming: true
                        )
                        : new Tabs.Tab(
                            panel,
                            "Visual",
                            addons?.Comparisons.Count(comparison => !comparison.IsSame) ?? 0,
                            IsAlarming: true
                        )
                ),
        ];

    private void OnEdited(bool reload) =>
        _ = InvokeAsync(() =>
        {
            Live.Restart(reload);
            RenewPlayback();
            StateHasChanged();
        });

    /// <summary>As they are in an address.</summary>
    private static class Panels
    {
        public const string Controls = "controls";
        public const string Actions = "actions";
        public const string Interactions = "interactions";
        public const string Inspector = "inspector";
        public const string Recorder = "recorder";
        public const string Code = "code";
        public const string Accessibility = "a11y";
        public const string Visual = "visual";
    }
}
