namespace Specs;

/// <summary>Stories that the specs give a render, a play and options of their own.</summary>
[Stories("Sandbox")]
public static partial class SandboxStories
{
    private static Meta<Counter> Meta => new() { Args = { OnChange = Fn() } };

    public static Story<Counter> Plain => Meta.Story().Test("a test", _ => Task.CompletedTask);

    public static Story<Counter> Other => Meta.Story(new() { Modes = { ["dark"] = new() { ["theme"] = "dark" } } });
}
