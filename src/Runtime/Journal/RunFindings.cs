namespace StoryGen.Journal;

/// <summary>What a run has met that its author may not expect, from any thread, in order.</summary>
internal sealed class RunFindings
{
    private const int MaxOfAKind = 10;

    private readonly List<Finding> _findings = [];
    private volatile bool _isClosed;

    public event Action? Changed;

    public bool IsClosed => _isClosed;

    public IReadOnlyList<Finding> All
    {
        get
        {
            lock (_findings)
            {
                return [.. _findings];
            }
        }
    }

    public void Add(Findings kind, string text, bool hidesComponent = false)
    {
        var finding = new Finding(kind, ValueText.Shorten(text, 2000), hidesComponent);
        lock (_findings)
        {
            if (
                _isClosed
                || _findings.Any(known => known.Text == finding.Text)
                || _findings.Count(known => known.Kind == kind) >= MaxOfAKind
            )
            {
                return;
            }

            _findings.Add(finding);
        }

        Changed?.Invoke();
    }

    public void AddMissingAsset(string address) => Add(Findings.MissingAsset, $"{address} was not found.");

    public void AddConsoleError(string text) => Add(Findings.LoggedError, $"console.error: {text}");

    /// <summary>What happens during teardown says nothing about the story.</summary>
    public void Close() => _isClosed = true;
}

/// <summary>One that hides the component means that something else is on the page in its place.</summary>
internal sealed record Finding(Findings Kind, string Text, bool HidesComponent)
{
    public override string ToString() => $"{Kind}: {Text}";
}
