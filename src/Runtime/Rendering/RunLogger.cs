using Microsoft.Extensions.Logging;

namespace StoryGen.Rendering;

/// <summary>Keeps what components and services log, for the message of a failure. An error is a finding too.</summary>
internal sealed class RunLogger(RunJournal journal, string category = "") : ILoggerProvider, ILogger
{
    // An error that the app's middleware logs has failed the run already.
    public static void Add(IServiceCollection services, RunJournal journal) =>
        services.AddLogging(logging =>
            logging
                .AddProvider(new RunLogger(journal))
                .AddFilter<RunLogger>("Microsoft.AspNetCore.Diagnostics", LogLevel.None)
        );

    public ILogger CreateLogger(string categoryName) => new RunLogger(journal, categoryName);

    // As in a new app's settings: the framework's own chatter would bury the component's lines.
    public bool IsEnabled(LogLevel logLevel) =>
        logLevel >= LogLevel.Warning
        || !(
            category.StartsWith("System.", StringComparison.Ordinal)
            || category.StartsWith("Microsoft.", StringComparison.Ordinal)
        );

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (IsEnabled(logLevel))
        {
            var cause = exception is null ? "" : $" ({exception.GetType().Name}: {exception.Message})";
            var line = $"{logLevel} {category}: {ValueText.Shorten(formatter(state, exception) + cause, 2000)}";
            journal.Log.Logger.Add(line);
            if (logLevel is LogLevel.Error or LogLevel.Critical)
            {
                journal.Findings.Add(Findings.LoggedError, line);
            }
        }
    }

    public void Dispose() { }
}
