namespace Runner;

/// <summary>One way to break the sample app: a text in one of its files, and what takes its place.</summary>
internal sealed record Mutant(string Name, string File, string Text, string Replacement)
{
    /// <summary>The component, whose own stories are the likeliest to notice.</summary>
    public string Component => Path.GetFileName(File).Split('.')[0];

    public bool IsAsset => Path.GetExtension(File) is not (".razor" or ".cs");

    /// <summary>Null unless the text occurs exactly once.</summary>
    public string? ApplyTo(string source) =>
        source.ReplaceLineEndings("\n").Split(Text) is [var before, var after] ? before + Replacement + after : null;
}
