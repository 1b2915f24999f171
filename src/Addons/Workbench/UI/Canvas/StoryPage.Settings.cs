using StoryGen.Workbench.Addresses;

namespace StoryGen.Workbench.UI;

// Controls and the toolbar change the address, and the story follows the address.
public sealed partial class StoryPage
{
    private readonly ControlEdits _argEdits = new();
    private readonly ControlEdits _globalEdits = new();
    private int _resets;

    private IReadOnlyList<ArgControl> Globals =>
        Live.Setup is not { } setup
            ? []
            : _globalEdits.WithProblems(
                setup.Globals.Select(global =>
                    global.ToControl(setup.ChangedGlobals.GetValueOrDefault(global.Name, global.Initial)) with
                    {
                        IsChanged = setup.ChangedGlobals.ContainsKey(global.Name),
                        IsLocked = setup.Story.PinnedGlobals.Contains(global.Name),
                    }
                )
            );

    private Task EditArgAsync(ArgEdit edit)
    {
        if (Manual is { } manual)
        {
            EditHeldArg(manual, edit);
            return Task.CompletedTask;
        }

        return _argEdits.Assign(edit, Live.Setup?.Args ?? [], Address.Args) is { } args
            ? ChangeAsync(Address with { Args = args }, edit.Name)
            : Task.CompletedTask;
    }

    private Task EditGlobalAsync(ArgEdit edit) =>
        edit.Text is "" ? ResetGlobalAsync(edit.Name)
        : _globalEdits.Assign(edit, Live.Setup?.Globals ?? [], Address.Globals) is { } globals
            ? ChangeAsync(Address with { Globals = globals })
        : Task.CompletedTask;

    private Task ResetGlobalAsync(string name)
    {
        _globalEdits.Clear();
        return ChangeAsync(Address with { Globals = Address.Globals.With(name, token: null) });
    }

    private Task SetBackdropAsync(string name, string? key)
    {
        // Choosing none has to be said, if the preview has chosen one.
        var none = Live.Setup?.Story.Globals.GetValueOrDefault(name) is null ? null : Token.Null;
        return ChangeAsync(
            Address with
            {
                Globals = Address.Globals.With(name, key is null ? none : Token.Escape(key)),
            }
        );
    }

    /// <param name="name">Null for all.</param>
    private Task ResetArgsAsync(string? name)
    {
        if (Manual is { } manual)
        {
            ResetHeldArgs(manual, name);
            return Task.CompletedTask;
        }

        ForgetProblems();
        if (Address.Args.Text is "")
        {
            Live.Restart(reload: false);
        }

        return ChangeAsync(Address with { Args = name is null ? new("") : Address.Args.With(name, token: null) });
    }

    private Task ClearAddressAsync() => ChangeAsync(Address with { Args = new(""), Globals = new("") });

    private void ForgetProblems()
    {
        _resets++;
        _argEdits.Clear();
        _globalEdits.Clear();
    }

    private Task ChangeAsync(Address address, string? editedArg = null)
    {
        _showsRun = false;
        Live.Follow(Entry, Address = address, editedArg);
        return OnAddressChange.InvokeAsync(address.ToString());
    }
}
