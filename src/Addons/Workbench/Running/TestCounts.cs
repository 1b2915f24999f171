namespace StoryGen.Workbench.Running;

/// <param name="Passed">Of all runs so far, as are the next two.</param>
/// <param name="Failed">How many failed.</param>
/// <param name="Skipped">How many were skipped.</param>
/// <param name="Unfinished">What is left of the current batch.</param>
/// <param name="BatchSize">How many that batch has.</param>
/// <param name="WithFindings">How many of those that passed have findings.</param>
public sealed record TestCounts(
    int Passed = 0,
    int Failed = 0,
    int Skipped = 0,
    int Unfinished = 0,
    int BatchSize = 0,
    int WithFindings = 0
);
