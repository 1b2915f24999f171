namespace StoryGen.Apps;

/// <summary>
/// Makes Polly, and so the resilience handlers of <see cref="HttpClient"/>, retry at once. Its timeouts stay as they
/// are.
/// </summary>
internal static class RetryDelays
{
    private static readonly Type? PipelineBuilder = Type.GetType("Polly.ResiliencePipelineBuilder, Polly.Core");
    private static readonly Lazy<bool> OldPolly = new(SkipInOldPolly);

    public static void Skip(IServiceCollection services)
    {
        _ = OldPolly.Value;
        if (
            PipelineBuilder?.GetProperty(nameof(TimeProvider)) is { } clock
            && services.LastOrDefault(service => service.ServiceType == PipelineBuilder) is { } own
        )
        {
            services.AddTransient(PipelineBuilder, scope =>
            {
                // A story's fake clock is the test's to advance.
                var builder = Decoration.Create(own, scope);
                clock.SetValue(
                    builder,
                    clock.GetValue(builder) is TimeProvider given && !Rendering.ZonedClock.IsReal(given)
                        ? given
                        : new Clock()
                );
                return builder;
            });
        }
    }

    // Polly 7's policies all wait through one public field.
    private static bool SkipInOldPolly()
    {
        var field = Type.GetType("Polly.Utilities.SystemClock, Polly")?.GetField("SleepAsync");
        if (field?.GetValue(null) is not Func<TimeSpan, CancellationToken, Task> sleep)
        {
            return false;
        }

        field.SetValue(
            null,
            (Func<TimeSpan, CancellationToken, Task>)(
                (time, cancellation) =>
                    sleep(RunJournal.Current is not null && IsRetrying() ? TimeSpan.Zero : time, cancellation)
            )
        );
        return true;
    }

    // Timeouts and hedging use the same clock, and only the caller tells them apart.
    private static bool IsRetrying() =>
        new StackTrace()
            .GetFrames()
            .Select(frame => frame.GetMethod()?.DeclaringType?.Namespace)
            .FirstOrDefault(name =>
                name
                    is "Polly.Retry"
                        or "Polly.Timeout"
                        or "Polly.Hedging"
                        or "Polly.Hedging.Utils"
                        or "Polly.Hedging.Controller"
            ) == "Polly.Retry";

    private sealed class Clock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, state is Task && IsRetrying() ? TimeSpan.Zero : dueTime, period);
    }
}
