namespace StoryGen.Workbench.Addresses;

/// <summary>
/// Turns what is typed into a set of controls into an address's assignments, and remembers what it had to refuse.
/// </summary>
internal sealed class ControlEdits
{
    private readonly Dictionary<string, string> _problems = [];

    /// <summary>Null if the text is no value for its setting.</summary>
    public Assignments? Assign(ArgEdit edit, IReadOnlyList<Setting> settings, Assignments assignments)
    {
        if (settings.FirstOrDefault(known => known.Name == edit.Name) is not { } setting)
        {
            return null;
        }

        try
        {
            var changed = assignments.With(edit.Name, setting.TokenFor(edit.Text));
            setting.Read(changed.Of(edit.Name).Single(), current: null);
            _problems.Remove(edit.Name);
            return changed;
        }
        catch (InputException problem)
        {
            _problems[edit.Name] = $"{edit.Name} {problem.Message}";
            return null;
        }
    }

    public List<ArgControl> WithProblems(IEnumerable<ArgControl> controls) =>
        [.. controls.Select(control => control with { Problem = _problems.GetValueOrDefault(control.Name) })];

    public void Clear() => _problems.Clear();
}
