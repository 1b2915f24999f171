using StoryGen.Tooling;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Driving;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Snippets;
using StoryGen.Workbench.Sources;

namespace StoryGen.Workbench.UI;

/// <summary>Keeps a live canvas in step with an entry and an address.</summary>
internal sealed class LiveStory : IDisposable
{
    private readonly Project _project;
    private StoryEntry? _entry;
    private Address? _address;
    private Exception? _declarationError;
    private int _clearedSteps;

    public LiveStory(Project project, Action changed)
    {
        (_project, Canvas) = (project, project.Workspace.OpenCanvas());
        Canvas.Changed += changed;
    }

    public LiveCanvas Canvas { get; }

    /// <summary>Null when the story's declaration throws.</summary>
    public StorySetup? Setup { get; private set; }

    public IReadOnlyList<string> Errors =>
        [.. (_declarationError is { } error ? [error] : Canvas.Errors).Select(StoryWorkspace.FormatError)];

    public IReadOnlyList<StepRow> Actions => ActionsIn(Canvas.Steps.Skip(_clearedSteps - Canvas.EarlierSteps));

    /// <summary>Null when its source is not on this machine.</summary>
    public Declaration? Declaration { get; private set; }

    /// <summary>Null when <see cref="Setup"/> is.</summary>
    public StoryFile? File { get; private set; }

    /// <summary>As they are on the canvas, where a binding may have changed them.</summary>
    private IReadOnlyDictionary<string, object?> Args =>
        Canvas is { IsShown: true, Args: { } shown }
            ? shown
            : Setup!
                .Story.Args.Concat(Setup.ChangedArgs)
                .GroupBy(arg => arg.Key)
                .ToDictionary(all => all.Key, all => all.Last().Value);

    public static IReadOnlyList<StepRow> ActionsIn(IEnumerable<LoggedStep> steps) =>
        [
            .. steps
                .Where(step => step.Kind is LoggedStepKind.SpyCall or LoggedStepKind.Request)
                .Select(step => new StepRow(step.Title, step.Kind, RunStatus.None)),
        ];

    /// <param name="args">In place of those on the canvas.</param>
    public string? Usage(IReadOnlyDictionary<string, object?>? args = null) =>
        Setup is null ? null : Snippets.Usage.Of(Setup.Story, args ?? Args, Declaration?.Source);

    /// <param name="manual">Their page stands in for the canvas.</param>
    public string? NewStory(ManualControl? manual) =>
        Setup is null
            ? null
            : File?.NewStory(
                manual?.Attempt.Run.Args ?? Args,
                Setup,
                manual is null ? Setup.ChangedArgs.ContainsKey : manual.HasSet
            );

    /// <summary>
    /// Mounts the story again only if it has to, so that a change of args keeps the component's state.
    /// </summary>
    /// <param name="entry">What to show.</param>
    /// <param name="address">Its args and globals.</param>
    /// <param name="editedArg">Is set even if the address already said so, since a binding may have changed it.</param>
    public void Follow(StoryEntry entry, Address address, string? editedArg = null)
    {
        var (before, isSameEntry, isSameAddress) = (
            Setup,
            entry == _entry,
            address.Args == _address?.Args && address.Globals == _address.Globals
        );
        (_entry, _address) = (entry, address);
        if (!isSameEntry)
        {
            Restart(reload: false);
        }
        else if ((!isSameAddress || editedArg is not null) && before is not null)
        {
            var after = Setup = new(before.Story, address, before.Parameters);
            var staysMounted =
                after.ChangedGlobals.SequenceEqual(before.ChangedGlobals)
                && before.ChangedArgs.Keys.All(after.ChangedArgs.ContainsKey)
                && after
                    .ChangedArgs.Where(arg =>
                        arg.Key == editedArg || !address.Args.Of(arg.Key).SequenceEqual(before.Address.Args.Of(arg.Key))
                    )
                    .All(arg => Canvas.TrySetArg(arg.Key, arg.Value));
            if (!staysMounted)
            {
                Show(reload: false);
            }
        }
    }

    /// <summary>Evaluates the story's code again, and mounts it.</summary>
    public void Restart(bool reload)
    {
        try
        {
            (Setup, _declarationError) = (new(_project.Workspace.Describe(_entry!), _address!), null);
        }
        catch (Exception error)
        {
            (Setup, _declarationError) = (null, error);
        }

        Declaration = Declaration.OfStory(_project.PathOf(_entry!), _entry!);
        File = Setup is null ? null : new(_project.PathOf(_entry!), _entry!, Setup.Story, Declaration);
        Show(reload);
    }

    public void ClearActions() => _clearedSteps = Canvas.EarlierSteps + Canvas.Steps.Count;

    /// <summary>The controls of the args, with these values or else those on the canvas.</summary>
    public IReadOnlyList<ArgControl> Controls(
        Func<System.Reflection.PropertyInfo, string?> summaryOf,
        IReadOnlyDictionary<string, object?>? args = null
    )
    {
        if (Setup is not { } setup)
        {
            return [];
        }

        var current = args ?? Args;
        var parameters = setup.Parameters.ToDictionary(parameter => parameter.Property.Name);
        return
        [
            .. setup.Args.Select(arg =>
                Describe(
                    arg.ToControl(current.GetValueOrDefault(arg.Name, arg.Initial)),
                    parameters.GetValueOrDefault(arg.Name)
                )
            ),
        ];

        ArgControl Describe(ArgControl control, ComponentParameter? parameter) =>
            control with
            {
                Description = control.Description ?? (parameter is null ? null : summaryOf(parameter.Property)),
                Default =
                    parameter?.Default is string or ValueType && control.Kind != ControlKind.None
                        ? StoryWorkspace.Format(parameter.Default)
                        : null,
                IsRequired = parameter?.IsRequired ?? false,
                IsChanged = setup.ChangedArgs.ContainsKey(control.Name),
            };
    }

    public void Dispose() => Canvas.Dispose();

    private void Show(bool reload)
    {
        _clearedSteps = 0;
        Canvas.Show(_entry!, Setup?.Overrides, reload);
    }
}
