using System.Collections.Immutable;
using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Code;
using static System.FormattableString;

namespace StoryGen.Workbench.Driving;

/// <summary>What a person has done to a page, as the lines of a test.</summary>
internal sealed class Recording(CSharpValues values, Type component)
{
    private const int LongestText = 80;

    /// <summary>What the last line is about, if a later one may replace it.</summary>
    private string? _subject;

    public ImmutableList<string> Lines { get; private set; } = [];

    public string AsTest(string name) =>
        $".Test({CSharpNames.Quote(name)}, async t =>\n{{\n{string.Concat(Lines.Select(line => $"    {line}\n"))}}})";

    public void Click(Target? target, PageInput input)
    {
        string[] options =
        [
            .. input.Button == 0
                ? []
                : new[] { $"Button = Microsoft.Playwright.MouseButton.{ManualControl.ButtonOf(input)}" },
            .. target is null || input.Modifiers.Count == 0
                ? []
                : new[]
                {
                    "Modifiers = "
                        + $"[{string.Join(", ", input.Modifiers.Select(key => $"Microsoft.Playwright.KeyboardModifier.{key}"))}]",
                },
            .. target?.Offset is [var x, var y] ? new[] { Invariant($"Position = new() {{ X = {x}, Y = {y} }}") } : [],
        ];
        string[] arguments =
        [
            .. target is null ? new[] { PlaceOf(input) } : [],
            .. options.Length == 0 ? [] : new[] { $"new() {{ {string.Join(", ", options)} }}" },
        ];
        var subject = $"click {target?.Id}";
        var isDouble = input.Clicks == 2 && _subject == subject;
        _subject = isDouble ? subject : null;
        Add(
            $"{target?.Code ?? "t.Page.Mouse"}.{(isDouble ? "Dbl" : "")}ClickAsync({string.Join(", ", arguments)})",
            subject
        );
        _subject = isDouble ? null : subject;
    }

    public void Drag(PageInput from, PageInput to) =>
        Array.ForEach(
            [
                $"MoveAsync({PlaceOf(from)})",
                "DownAsync()",
                $"MoveAsync({PlaceOf(to)}, new() {{ Steps = 10 }})",
                "UpAsync()",
            ],
            call => Add($"t.Page.Mouse.{call}")
        );

    /// <summary>All edits of one field are one line.</summary>
    public void Fill(Target field, string text) =>
        Add($"{field.Code}.FillAsync({CSharpNames.Quote(text)})", $"fill {field.Id}");

    public void Press(Target? target, string key) =>
        Add($"{target?.Code ?? "t.Page.Keyboard"}.PressAsync({CSharpNames.Quote(key)})");

    public void Type(string text) => Add($"t.Page.Keyboard.TypeAsync({CSharpNames.Quote(text)})");

    public void Hover(Target target) => Add($"{target.Code}.HoverAsync()");

    public void Select(Target list, ListOption option) =>
        Add(
            list.Options!.Count(other => other.Label == option.Label) == 1
                ? $"{list.Code}.SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue {{ Label = "
                    + $"{CSharpNames.Quote(option.Label)} }})"
                : Invariant(
                    $"{list.Code}.SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue {{ Index = {option.Index} }})"
                )
        );

    /// <summary>False if no C# makes that value.</summary>
    public bool SetArg(string name, object? value)
    {
        var code = values.Of(value, typeof(object));
        Add(
            code is null ? null : $"t.UpdateArgsAsync(args => args[{CSharpNames.Quote(name)}] = {code})",
            $"arg {name}"
        );
        return code is not null;
    }

    public void ExpectVisible(Target target) => Add($"t.Expect({target.Code}).ToBeVisibleAsync()");

    public void ExpectText(Target target) =>
        Add(
            $"t.Expect({target.Code})."
                + target switch
                {
                    { IsChecked: { } isChecked } => $"{(isChecked ? "" : "Not.")}ToBeCheckedAsync()",
                    { IsInput: true, Value: { } value } => $"ToHaveValueAsync({CSharpNames.Quote(value)})",
                    { Text.Length: > LongestText } =>
                        $"ToContainTextAsync({CSharpNames.Quote(string.Concat(target.Text.EnumerateRunes().Take(LongestText)))})",
                    _ => $"ToHaveTextAsync({CSharpNames.Quote(target.Text)})",
                }
        );

    /// <param name="name">Of its arg, or null for the navigations.</param>
    /// <param name="calls">So far.</param>
    public void ExpectCalls(string? name, IReadOnlyList<SpyCall> calls)
    {
        var spy =
            name is null ? "t.Navigations"
            : IsTyped(name) ? $"t.Args.{CSharpNames.Identifier(name)}"
            : $"(Spy)t.Args[{CSharpNames.Quote(name)}]!";
        Add(
            $"t.Expect({spy})."
                + calls.Count switch
                {
                    0 => "Not.ToHaveBeenCalledAsync()",
                    1 => "ToHaveBeenCalledOnceAsync()",
                    var count => Invariant($"ToHaveBeenCalledTimesAsync({count})"),
                }
        );

        // An event's place and time differ from run to run, as an object's id may.
        if (
            calls is [.., { Args.Count: > 0 } last]
            && last.Args.All(arg => arg is string or ValueType and not (Guid or DateTime or DateTimeOffset))
            && last.Args.Select(arg => values.Of(arg, typeof(object))).ToList() is var given
            && !given.Contains(null)
        )
        {
            Add($"t.Expect({spy}).ToHaveBeenLastCalledWithAsync({string.Join(", ", given)})");
        }
    }

    private static string PlaceOf(PageInput input) => Invariant($"{input.X:0}, {input.Y:0}");

    // Typed args give a spy for these alone.
    private bool IsTyped(string name) =>
        component
            .GetProperties()
            .Any(property =>
                property.Name == name
                && Attribute.IsDefined(property, typeof(ParameterAttribute))
                && (Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType).Name.Split('`')[0]
                    is nameof(EventCallback)
                        or nameof(Action)
                        or "Func"
            );

    private void Add(string? call, string? subject = null)
    {
        if (call is not null)
        {
            Lines = (subject is not null && subject == _subject ? Lines.RemoveAt(Lines.Count - 1) : Lines).Add(
                $"await {call};"
            );
            _subject = subject;
        }
    }
}
