using System.Globalization;
using Microsoft.Playwright;
using StoryGen.Browser;
using StoryGen.Journal;

namespace StoryGen.Running;

/// <summary>Finds out who is stuck when a run's time is up: the component, the page or the test.</summary>
internal static class TimeoutDiagnosis
{
    private static readonly TimeSpan Probe = TimeSpan.FromSeconds(2);

    public static async Task<Exception> ExplainAsync(StoryRun run, TimeSpan timeout)
    {
        var dispatcher = run.Stage?.Circuit is { } circuit ? EndsAsync(Task.Run(() => circuit.Renderer.Dispatcher.InvokeAsync(() => { }))) : Task.FromResult(true);
        var page = run.Page is null ? Task.FromResult(true) : RespondsAsync(run.Page.Page);
        var cause = !await dispatcher ? "A component is blocking Blazor's dispatcher, with an endless loop, a Thread.Sleep or a .Result."
            : !await page ? "The page does not answer: a script is running without end."
            : run.Log.Steps.Last(step => step.State == StepState.Running) is { } step ? $"It was waiting for {step.Title}. If that needs longer, raise Timeout."
            : "A loader, a hook, play or the test's body had not returned. If it needs longer, raise Timeout.";
        return new StoryException(string.Create(CultureInfo.InvariantCulture, $"The run timed out after {timeout.TotalSeconds:0.###} s. {cause}"));
    }

    public static async Task<bool> RespondsAsync(IPage page)
    {
        PageUse.Exempt();
        return await EndsAsync(page.EvaluateAsync("0"));
    }

    private static async Task<bool> EndsAsync(Task task)
    {
        await task.WaitAsync(Probe).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompletedSuccessfully;
    }
}
