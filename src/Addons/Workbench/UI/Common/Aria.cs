namespace StoryGen.Workbench.UI;

internal static class Aria
{
    /// <summary>Blazor would leave out an attribute that is false.</summary>
    public static string Of(bool state) => state ? "true" : "false";
}
