using System.Runtime.CompilerServices;
using Microsoft.Playwright;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.Driving;

/// <summary>
/// A person's use of a held run's page. Each input reaches it as real input, in order, and is recorded. Call it from
/// one thread.
/// </summary>
internal sealed class ManualControl(Attempt attempt, Recording recording, Action changed)
{
    private const int DragDistance = 6;

    private readonly HashSet<string> _setArgs = [];
    private Task _last = Task.CompletedTask;
    private StrongBox<PageInput?>? _waitingMove;
    private (PageInput Input, Target? Target)? _pressed;
    private Target? _field;
    private Target? _list;

    public Attempt Attempt => attempt;

    public Recording Recording => recording;

    public Pick Pick { get; set; }

    /// <summary>How many of the run's steps the person no longer wants to see.</summary>
    public int ClearedSteps { get; set; }

    public OptionList? OpenList { get; private set; }

    /// <summary>Why the last input did not work.</summary>
    public string? Problem { get; private set; }

    public static MouseButton ButtonOf(PageInput input) =>
        input.Button switch
        {
            1 => MouseButton.Middle,
            2 => MouseButton.Right,
            _ => MouseButton.Left,
        };

    public void Send(PageInput input)
    {
        if (input.Kind != PageInput.Move)
        {
            var pick = input.Kind == PageInput.Down ? Pick : Pick.None;
            Pick = pick == Pick.None ? Pick : Pick.None;
            Enqueue(t => pick == Pick.None ? ApplyAsync(t, input) : PickAsync(t, input, pick));
        }
        else if (_waitingMove is null || Interlocked.Exchange(ref _waitingMove.Value, input) is null)
        {
            // Moves come faster than a page takes them, so one that still waits gives way to the next.
            var move = new StrongBox<PageInput?>(input);
            Enqueue(t =>
                Interlocked.Exchange(ref move.Value, null) is { } place
                    ? t.Page.Mouse.MoveAsync(place.X, place.Y)
                    : Task.CompletedTask
            );
            _waitingMove = move;
        }
    }

    /// <param name="option">Null closes the list.</param>
    public void Choose(ListOption? option)
    {
        OpenList = null;
        Enqueue(async _ =>
        {
            if (option is not null && _list is { } list)
            {
                await list.Locator.SelectOptionAsync(new SelectOptionValue { Index = option.Index });
                recording.Select(list, option);
            }
        });
    }

    public bool HasSet(string arg) => _setArgs.Contains(arg);

    public void SetArg(string name, object? value)
    {
        _setArgs.Add(name);
        Enqueue(async t =>
        {
            await t.UpdateArgsAsync(args => args[name] = value);
            Problem = recording.SetArg(name, value)
                ? null
                : $"The new value of {name} cannot be written as C#, so the recording lacks it.";
        });
    }

    /// <param name="spy">The name of its arg, or null for the navigations.</param>
    public void ExpectCalls(string? spy) =>
        Enqueue(async t =>
        {
            await t.SettleAsync();
            recording.ExpectCalls(spy, (spy is null ? t.Navigations : (Spy)t.Args[spy]!).Calls);
        });

    private static async Task WithModifiersAsync(IPage page, PageInput input, Func<Task> act)
    {
        foreach (var key in input.Modifiers)
        {
            await page.Keyboard.DownAsync(key);
        }

        await page.Mouse.MoveAsync(input.X, input.Y);
        await act();
        foreach (var key in input.Modifiers)
        {
            await page.Keyboard.UpAsync(key);
        }
    }

    private void Enqueue(Func<StoryContext, Task> work)
    {
        var earlier = _last;
        _waitingMove = null;
        _last = Task.Run(async () =>
        {
            await earlier;
            try
            {
                await attempt.UseAsync(work);
            }
            catch (Exception error)
            {
                // The page may have moved on, or the story failed. The next input may still work.
                Problem = error.Message.Split('\n')[0];
            }

            changed();
        });
    }

    private Task ApplyAsync(StoryContext t, PageInput input)
    {
        Problem = input.Kind == PageInput.Up ? Problem : null;
        return input.Kind switch
        {
            PageInput.Down => PressAsync(t, input),
            PageInput.Up => ReleaseAsync(t.Page, input),
            PageInput.Wheel => WithModifiersAsync(t.Page, input, () =>
                t.Page.Mouse.WheelAsync(input.DeltaX, input.DeltaY)
            ),
            _ => TypeAsync(t, input),
        };
    }

    private async Task PickAsync(StoryContext t, PageInput input, Pick pick)
    {
        var target = await (pick == Pick.Text ? Target.ElementAtAsync(t, input) : Target.ControlAtAsync(t, input));
        Problem = target is null ? "There is nothing at that place." : null;
        if (target is not null)
        {
            (
                pick switch
                {
                    Pick.Text => recording.ExpectText,
                    Pick.Visible => recording.ExpectVisible,
                    _ => (Action<Target>)recording.Hover,
                }
            )(target);
        }
    }

    // The locator comes first, since the press may remove its element.
    private async Task PressAsync(StoryContext t, PageInput input)
    {
        var target = await Target.ControlAtAsync(t, input);
        (_list, OpenList) = (
            target,
            target?.Options is { } options && input.Button == 0 ? new(options, input.X, input.Y) : null
        );
        if (OpenList is not null)
        {
            await target!.Locator.FocusAsync();
            return;
        }

        _pressed = (input, input.Clicks > 1 && _field?.Id == target?.Id ? _field : target);
        _field = _pressed.Value.Target;
        await WithModifiersAsync(t.Page, input, () =>
            t.Page.Mouse.DownAsync(new() { Button = ButtonOf(input), ClickCount = input.Clicks })
        );
    }

    private async Task ReleaseAsync(IPage page, PageInput input)
    {
        if (_pressed is not var (down, target))
        {
            return;
        }

        _pressed = null;
        await WithModifiersAsync(page, input, () =>
            page.Mouse.UpAsync(new() { Button = ButtonOf(down), ClickCount = down.Clicks })
        );
        if (Math.Abs(input.X - down.X) + Math.Abs(input.Y - down.Y) > DragDistance && target?.IsEditable != true)
        {
            recording.Drag(down, input);
        }
        else if (target?.IsDisabled != true)
        {
            recording.Click(target, down);
        }
    }

    private async Task TypeAsync(StoryContext t, PageInput input)
    {
        var (keyboard, target) = (t.Page.Keyboard, await Target.FocusedAsync(t));

        // A locator may go by the text that is being changed, so a field keeps the one that it had at first.
        target = _field = target is not null && _field?.Id == target.Id ? _field with { Value = target.Value } : target;
        await (
            input.Kind == PageInput.Paste ? keyboard.InsertTextAsync(input.Text)
            : input.IsTyping ? keyboard.TypeAsync(input.Text)
            : keyboard.PressAsync(input.Shortcut)
        );
        if (
            target is { IsEditable: true }
            && input.Text is not ("Tab" or "Escape" or "ArrowUp" or "ArrowDown")
            && await Target.FocusedAsync(t) is var after
        )
        {
            if (
                after?.Id == target.Id
                && after.Value != target.Value
                && (input.Text != "Enter" || after.Value?.Contains('\n') == true)
            )
            {
                recording.Fill(target, after.Value ?? "");
                return;
            }

            // Moving the caret changes nothing that a later line needs.
            if (
                input.Text is "ArrowLeft" or "ArrowRight" or "Home" or "End"
                || input is { Text: "a", Modifiers.Count: > 0 }
            )
            {
                return;
            }
        }

        if (input.IsTyping && input.Text is not [< '\x7f'])
        {
            recording.Type(input.Text);
        }
        else
        {
            recording.Press(target, input.Shortcut);
        }
    }
}
