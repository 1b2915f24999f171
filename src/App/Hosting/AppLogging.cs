using Microsoft.Extensions.Logging;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// Puts .NET's own logging, with no provider, in place of the app's. So nothing reaches its real sinks, and the run can
/// add its own.
/// </summary>
internal static class AppLogging
{
    private static readonly Type? SerilogLogger = Type.GetType("Serilog.ILogger, Serilog");
    private static readonly Type? SerilogContext = Type.GetType(
        "Serilog.Extensions.Hosting.DiagnosticContext, Serilog.Extensions.Hosting"
    );

    /// <summary>
    /// What an app with Serilog may ask for beside <see cref="ILogger"/>. Making the app's own would open its sinks.
    /// </summary>
    public static IEnumerable<Type> SerilogServices => new[] { SerilogLogger, SerilogContext }.OfType<Type>();

    public static void Replace(IServiceCollection services)
    {
        Type[] replaced = [typeof(ILoggerFactory), typeof(ILogger<>), typeof(ILoggerProvider)];
        TestHosting.Remove(services, service => replaced.Contains(service.ServiceType));
        services.AddLogging();
        if (SerilogLogger is not null)
        {
            ReplaceSerilog(services, SerilogLogger);
        }
    }

    private static void ReplaceSerilog(IServiceCollection services, Type logger)
    {
        // The static logger is the whole process's, so it can only be silenced.
        logger.Assembly.GetType("Serilog.Log")?.GetMethod("CloseAndFlush")?.Invoke(null, null);
        var had = services.Select(service => service.ServiceType).ToHashSet();
        if (had.Contains(logger))
        {
            services
                .RemoveAll(logger)
                .AddSingleton(logger, provider =>
                    SerilogSink.CreateLogger(logger, provider.GetRequiredService<ILoggerFactory>())
                );
        }

        if (SerilogContext is { } context && had.Contains(context))
        {
            services
                .RemoveAll(context)
                .AddSingleton(context, provider => Activator.CreateInstance(context, provider.GetService(logger))!);
        }
    }

    /// <summary>
    /// Passes Serilog's events on to the run. StoryGen does not reference Serilog, so this calls its public API by
    /// name.
    /// </summary>
    [SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    private class SerilogSink : DispatchProxy
    {
        private ILogger? _target;

        public static object CreateLogger(Type logger, ILoggerFactory target)
        {
            var sinkType = logger.Assembly.GetType("Serilog.Core.ILogEventSink", throwOnError: true)!;
            var sink = Create(sinkType, typeof(SerilogSink));
            ((SerilogSink)sink)._target = target.CreateLogger("Serilog");

            var configuration = Activator.CreateInstance(
                logger.Assembly.GetType("Serilog.LoggerConfiguration", throwOnError: true)!
            )!;
            var writeTo = Members.Read(configuration, "WriteTo")!;
            var add = writeTo
                .GetType()
                .GetMethods()
                .First(method =>
                    method.Name == "Sink"
                    && method.GetParameters() is [var first, { IsOptional: true }, ..]
                    && first.ParameterType == sinkType
                );
            add.Invoke(writeTo, [sink, .. add.GetParameters().Skip(1).Select(_ => Type.Missing)]);
            return configuration.GetType().GetMethod("CreateLogger")!.Invoke(configuration, null)!;
        }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            // The two libraries number their levels alike.
            var entry = args![0]!;
            var text = (string)
                entry.GetType().GetMethod("RenderMessage", [typeof(IFormatProvider)])!.Invoke(entry, [null])!;
            var (level, error) = (
                (LogLevel)(int)Members.Read(entry, "Level")!,
                Members.Read(entry, "Exception") as Exception
            );
            _target?.Log(level, default, text, error, (message, _) => message);
            return null;
        }
    }
}
