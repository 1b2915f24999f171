using Microsoft.AspNetCore.Components;

namespace Company.Stories1.Example;

// Inside a story project, only parameters in a .cs file become typed args. Components of other projects can use @code.

/// <summary>A button to try StoryGen on. Delete the Example folder when you have stories of your own.</summary>
public partial class Button : ComponentBase
{
    /// <summary>The text on the button.</summary>
    [Parameter]
    public string Label { get; set; } = "";

    /// <summary>Whether this is the main action on its page.</summary>
    [Parameter]
    public bool Primary { get; set; }

    /// <summary>Whether the button ignores clicks.</summary>
    [Parameter]
    public bool Disabled { get; set; }

    /// <summary>Called when the button is pressed.</summary>
    [Parameter]
    public EventCallback OnClick { get; set; }
}
