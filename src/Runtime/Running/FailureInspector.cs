using StoryGen.Browser;
using StoryGen.Stages;

namespace StoryGen.Running;

/// <summary>Looks at a run that has gone wrong: who is stuck, and what the page shows.</summary>
internal sealed class FailureInspector(RunJournal journal, IStage stage, UnobservedPage? page)
{
    private const float ScreenshotMilliseconds = 10_000;

    private static readonly TimeSpan AnswerLimit = TimeSpan.FromSeconds(2);

    private bool _hasLooked;

    public bool IsPageStuck { get; private set; }

    public async Task<Exception> ExplainTimeoutAsync(TimeSpan timeout)
    {
        var (dispatcher, responds) = (EndsAsync(Task.Run(stage.ProbeAsync)), PageRespondsAsync());
        var cause =
            !await dispatcher
                ? "A component is blocking Blazor's dispatcher, with an endless loop, a Thread.Sleep or a .Result."
            : !await responds ? "The page does not answer: a script is running without end."
            : journal.Log.Steps.Last(step => step.State == StepState.Running) is { } step
                ? $"It was waiting for {step.Title}. If that needs longer, raise Timeout."
            : "A loader, a hook, play or the test's body had not returned. If it needs longer, raise Timeout.";
        return new StoryException(
            string.Create(
                CultureInfo.InvariantCulture,
                $"The run timed out after {timeout.TotalSeconds:0.###} s. {cause}"
            )
        );
    }

    /// <summary>Takes a screenshot, the first time that the run is seen to have failed.</summary>
    public async Task LookAtFailureAsync()
    {
        if (_hasLooked || !journal.Errors.Any || page is null)
        {
            return;
        }

        _hasLooked = true;
        IsPageStuck = !await PageRespondsAsync();
        try
        {
            if (!IsPageStuck)
            {
                await journal.Attachments.AddAsync(
                    "failure.png",
                    await page.UseAsync(own => own.ScreenshotAsync(new() { Timeout = ScreenshotMilliseconds }))
                );
            }
        }
        catch (Exception error)
        {
            journal.Log.Output.Enqueue($"No screenshot could be taken: {error.Message.Split('\n')[0]}");
        }
    }

    private static async Task<bool> EndsAsync(Task task)
    {
        await task.WaitAsync(AnswerLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompletedSuccessfully;
    }

    private async Task<bool> PageRespondsAsync() =>
        page is null || await EndsAsync(page.UseAsync(own => own.EvaluateAsync("0")));
}
