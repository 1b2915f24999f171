using Microsoft.AspNetCore.Components.Rendering;

namespace StoryGen.Rendering;

/// <summary>
/// Gives a component's exception to its own run, even one that has ended, and keeps the circuit alive.
/// </summary>
internal sealed class RunBoundary : ErrorBoundaryBase
{
    public RunBoundary() => MaximumErrorCount = int.MaxValue;

    [Parameter]
    public required RunErrors Errors { get; set; }

    public static RenderFragment Around(RenderFragment story, RunErrors errors, object key) =>
        builder =>
        {
            builder.OpenComponent<RunBoundary>(0);
            builder.SetKey(key);
            builder.AddComponentParameter(1, nameof(Errors), errors);
            builder.AddComponentParameter(2, nameof(ChildContent), story);
            builder.CloseComponent();
        };

    protected override Task OnErrorAsync(Exception exception)
    {
        Errors.Abort(exception);
        return Task.CompletedTask;
    }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (CurrentException is not { } error)
        {
            builder.AddContent(0, ChildContent);
            return;
        }

        builder.OpenElement(1, "pre");
        builder.AddAttribute(2, "role", "alert");
        builder.AddAttribute(
            3,
            "style",
            "margin:0;padding:1rem;white-space:pre-wrap;font:13px/1.5 monospace;color:#8c1d18;background:#fdecea"
        );
        builder.AddContent(4, ErrorText.WithStack(error));
        builder.CloseElement();
    }
}
