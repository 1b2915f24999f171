namespace StoryGen.Running;

/// <summary>Something that failed outside any test.</summary>
internal sealed record Problem(string Name, string Text);

/// <summary>What has failed outside any test of a session.</summary>
internal sealed class SessionProblems
{
    private readonly ConcurrentQueue<Problem> _all = new();
    private readonly ConcurrentQueue<Problem> _unreported = new();

    public IEnumerable<Problem> All => _all;

    public void Add(string name, string lead, Exception error)
    {
        var problem = new Problem(name, lead + ErrorText.WithStack(error).ReplaceLineEndings());
        _all.Enqueue(problem);
        _unreported.Enqueue(problem);
    }

    public ILateErrors LateErrorsOf(StoryEntry entry) => new LateErrors(this, entry.DisplayName);

    /// <summary>Those that no earlier call has given.</summary>
    public IEnumerable<Problem> TakeUnreported()
    {
        while (_unreported.TryDequeue(out var problem))
        {
            yield return problem;
        }
    }

    private sealed class LateErrors(SessionProblems problems, string test) : ILateErrors
    {
        public void Add(Exception error) =>
            problems.Add(
                $"{test} (after its test)",
                $"{test} left work running, which threw after its test had ended. Stop timers and background work in "
                    + $"Dispose, and await the tasks that you start.{Environment.NewLine}",
                error
            );
    }
}
