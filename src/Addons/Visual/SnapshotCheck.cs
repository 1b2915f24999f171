using System.Diagnostics;
using Microsoft.Playwright;
using StoryGen.Addons;

namespace StoryGen.Visual;

/// <summary>One snapshot, from taking it to passing, failing or accepting it.</summary>
internal sealed class SnapshotCheck(
    StoryContext t,
    SnapshotKind kind,
    string? name,
    ILocator? target,
    VisualSettings settings
)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private string Subject => name is null ? $"The {kind.Noun}" : $"The {kind.Noun} \"{name}\"";

    public async Task RunAsync()
    {
        var (run, updates) = (VisualRun.Of(t), VisualSettings.Updates);
        var platform = kind.IsImage ? await StillPage.PlatformOfAsync(t.Page) : BaselineName.AnyPlatform;
        var baseline = run.Store.Find(
            t.Entry,
            BaselineName.For(
                t.Entry.Id,
                name,
                t.Globals,
                isPortable: t.IsPortable && name is not null,
                platform,
                kind.Extension
            )
        );
        if (run.Used.Contains(baseline.Path))
        {
            throw new InvalidOperationException(
                $"{Subject} is taken twice in one test, and the two would share a baseline. Give each its own name."
            );
        }

        var expected = await baseline.ReadAsync();
        var (actual, difference) = await TakeAsync(expected);
        var comparison = Store(baseline, actual, difference, updates);
        var passed = comparison.Status is ComparisonStatus.Matched or ComparisonStatus.Updated;
        if (!passed || t.IsInspected())
        {
            var showsExpected =
                difference.Status is ComparisonStatus.Matched or ComparisonStatus.Changed or ComparisonStatus.Resized;
            await comparison.AttachAsync(
                t,
                run.NextComparison(),
                kind.IsImage ? "png" : "txt",
                showsExpected ? expected : null,
                actual,
                difference.Draw?.Invoke()
            );
        }

        if (!passed)
        {
            throw new ExpectationException(Explain(comparison, difference));
        }

        run.Used.Add(baseline.Path);
        if (comparison.Status == ComparisonStatus.Updated)
        {
            t.WriteLine($"Updated {baseline.Path}");
        }
    }

    /// <summary>
    /// Takes snapshots until one matches or the page has come to rest, so only a difference costs a wait.
    /// </summary>
    private async Task<(byte[] Actual, Difference Difference)> TakeAsync(byte[]? expected)
    {
        await using var page = new StillPage(t, settings);
        var clock = Stopwatch.StartNew();
        var actual = await page.TakeAsync(kind, target);
        for (var changes = 0; ; changes++)
        {
            var (difference, since) = (CompareWithBaseline(expected, actual), clock.Elapsed);
            var movement = Difference.None;
            while (movement.Status == ComparisonStatus.Matched)
            {
                if (difference.Status == ComparisonStatus.Matched)
                {
                    return (actual, difference);
                }

                await Task.Delay(Pause, t.CancellationToken);
                await t.SettleAsync();
                var (isStill, earlier) = (clock.Elapsed - since >= settings.StillFor, actual);
                var next = await page.TakeAsync(kind, target);
                movement = kind.Compare(earlier, next, settings);
                if (movement.Status != ComparisonStatus.Matched)
                {
                    actual = next;
                }
                else if (isStill)
                {
                    return (actual, difference);
                }
            }

            // On a busy machine the time may be up after a single change.
            if (changes >= 2 && clock.Elapsed > settings.Timeout)
            {
                return (
                    actual,
                    movement with
                    {
                        Status = ComparisonStatus.Unstable,
                        Message = $"It kept changing. Between the last two: {movement.Message}",
                    }
                );
            }
        }
    }

    private Difference CompareWithBaseline(byte[]? expected, byte[] actual)
    {
        try
        {
            return expected is null ? new(ComparisonStatus.Missing, "There is no baseline yet.")
                : expected.AsSpan().StartsWith("version https://git-lfs"u8) ? Difference.LfsPointer
                : kind.Compare(expected, actual, settings);
        }
        catch (InvalidDataException fault)
        {
            return new(
                ComparisonStatus.Unreadable,
                $"The baseline is corrupt: {fault.Message}. Restore it from version control, or replace it."
            );
        }
    }

    private Comparison Store(Baseline baseline, byte[] actual, Difference difference, bool updates)
    {
        var comparison = new Comparison(kind.Id, name, difference.Status, difference.Message, baseline.Path);
        try
        {
            // A pointer stands for a baseline that nobody has compared with.
            if (
                difference.Status is ComparisonStatus.Matched or ComparisonStatus.Unstable
                || difference == Difference.LfsPointer
            )
            {
                baseline.DiscardCandidate();
                return comparison;
            }

            if (updates)
            {
                baseline.Replace(actual);
                return comparison with { Status = ComparisonStatus.Updated };
            }

            baseline.Propose(actual);
            return comparison with { CandidatePath = baseline.CandidatePath };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return comparison with
            {
                Message = $"{comparison.Message} Its folder cannot be written to: {error.Message}",
            };
        }
    }

    private string Explain(Comparison comparison, Difference difference) =>
        string.Join(
            Environment.NewLine,
            new[]
            {
                comparison.Status switch
                {
                    ComparisonStatus.Changed or ComparisonStatus.Resized =>
                        $"{Subject} differs from its baseline. {comparison.Message}",
                    _ => $"{Subject} could not be compared. {comparison.Message}",
                },
                difference.Details,
                $"  Baseline:  {comparison.BaselinePath}",
                comparison.CandidatePath is { } candidate ? $"  Candidate: {candidate}" : null,
                comparison.CandidatePath is not null
                    ? "If the candidate is right, run again with STORYGEN_UPDATE=1, or remove \".received\" from its "
                        + "name."
                    : null,
                comparison.Status == ComparisonStatus.Unstable
                    ? "Stop what moves, such as a timer or a video, or add it to VisualOptions.Mask."
                    : null,
            }.OfType<string>()
        );
}
