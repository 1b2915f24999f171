namespace StoryGen.Running;

/// <summary>The steps that give back what a run has acquired. The newest runs first.</summary>
internal sealed class Teardown
{
    private readonly Stack<Func<Task>> _steps = new();
    private bool _hasBegun;
    private bool _hasEnded;

    /// <summary>
    /// Set-up that has run out of time goes on in the background, and may acquire something after the run has ended.
    /// That is then given back at once, and the set-up is stopped by an exception.
    /// </summary>
    public void Push(Func<Task> step)
    {
        lock (_steps)
        {
            if (_hasEnded)
            {
                _ = Task.Run(step);
            }
            else
            {
                _steps.Push(step);
            }

            if (_hasBegun)
            {
                throw new OperationCanceledException("The run has ended.");
            }
        }
    }

    public async Task RunAsync()
    {
        while (Pop() is { } step)
        {
            await step();
        }
    }

    private Func<Task>? Pop()
    {
        lock (_steps)
        {
            _hasBegun = true;
            _hasEnded = !_steps.TryPop(out var step);
            return step;
        }
    }
}
