using Microsoft.AspNetCore.Components.Web;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Knows whether the app's page has a part that runs in the browser, and refuses what cannot reach its container.
/// </summary>
internal sealed class WebAssemblyParts(AppProject app, ResolvedStory story, RunErrors errors)
{
    private volatile Type? _part;

    public void OnNewDocument() => _part = null;

    public void OnRenderMode(Type component, IComponentRenderMode mode)
    {
        if (mode is not (InteractiveWebAssemblyRenderMode or InteractiveAutoRenderMode))
        {
            return;
        }

        _part = component;

        // The server's own assembly never gets to the browser.
        if (
            story.Stubs.Keys.FirstOrDefault(stubbed => stubbed.Assembly != app.Anchor.Assembly) is { } unreachable
            && TypeNames.Of(unreachable) is var name
        )
        {
            errors.AbortUnlessAborted(
                new StoryException(
                    $"The stub of {name} cannot reach {TypeNames.Of(component)}, which may run in WebAssembly. Set "
                        + $"InApp to false, or remove the stub: Stub<{name}, {name}>() undoes an inherited one."
                )
            );
        }
    }

    public void RefuseNewUser()
    {
        if (app.IsStandalone)
        {
            throw new StoryException(
                $"t.SetUserAsync cannot reach {app.Name}, whose code all runs in WebAssembly. "
                    + "Answer its requests with Http, or set InApp to false."
            );
        }

        if (_part is { } part)
        {
            throw new StoryException(
                $"t.SetUserAsync cannot reach {TypeNames.Of(part)}, since WebAssembly keeps the user that the page "
                    + "was loaded with. Call it before the page is opened, or set InApp to false."
            );
        }
    }
}
