using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.StaticWebAssets;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// One execution of the app's <c>Program.cs</c>, on a thread of its own. It waits inside <c>Build()</c> until it is
/// told to go on. One that is disposed there ends with the exception that EF Core's tools use for the same purpose.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The variables are disposed by the program's thread.")]
internal sealed class ProgramRun(AppProject project, AppSettings settings, AppContainer container)
    : IHostingObserver,
        IAsyncDisposable
{
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<IHost> _built = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _goOn = new();
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Exception?> _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile TemporaryVariables? _variables;
    private volatile Exception? _ofStoryGen;
    private RunJournal? _journal;

    /// <summary>
    /// Runs it up to <c>Build()</c>, in the caller's run, whose mocks therefore answer what the app sends.
    /// </summary>
    public async Task<IServiceProvider> BuildAsync()
    {
        _journal = RunJournal.Current;
        new Thread(Run) { IsBackground = true, Name = $"{project.Name}'s Program.cs" }.Start();
        await WaitForAsync(_built.Task);
        return _built.Task.Result.Services;
    }

    /// <summary>Runs the rest, up to <c>app.Run()</c>.</summary>
    public Task StartAsync()
    {
        _goOn.TrySetResult(true);
        return WaitForAsync(_started.Task);
    }

    public async ValueTask DisposeAsync()
    {
        _variables?.Dispose();
        _goOn.TrySetResult(false);
        if (!_built.Task.IsCompletedSuccessfully)
        {
            return;
        }

        // One that is still starting is stopped once it has.
        var host = _built.Task.Result;
        var stopping = StopAsync(host);
        await (
            _goOn.Task.Result && !_started.Task.IsCompleted && !_ended.Task.IsCompleted ? Task.CompletedTask : stopping
        );
    }

    void IHostingObserver.OnCreatingBuilder(IWebHostBuilder builder)
    {
        builder.ConfigureAppConfiguration(configuration => settings.ApplyFromStart(configuration));
        if (builder.GetType().Name == "WebHostBuilder")
        {
            builder.ConfigureServices(_ =>
                throw (
                    _ofStoryGen = new StoryException(
                        $"{project.Name} is built on WebHost, whose server StoryGen cannot replace. "
                            + "Use WebApplication.CreateBuilder or Host.CreateDefaultBuilder."
                    )
                )
            );
        }
    }

    void IHostingObserver.OnBuilding(IHostBuilder builder)
    {
        // Other hosts, such as a background worker's, are the app's own business.
        if (_built.Task.IsCompleted)
        {
            return;
        }

        builder.ConfigureAppConfiguration(configuration => OfStoryGen(() => settings.ApplyAtBuild(configuration)));
        builder.ConfigureServices(
            (context, services) =>
            {
                if (services.Any(service => service.ServiceType == typeof(IServer)))
                {
                    OfStoryGen(() => container.Configure(context, services));
                    builder.ConfigureContainer<object>((_, own) => OfStoryGen(() => container.Finish(own)));
                }
            }
        );
        container.Prepare(builder);
    }

    void IHostingObserver.OnBuilt(IHost host)
    {
        if (!container.IsConfigured || _built.Task.IsCompleted)
        {
            return;
        }

        _variables?.Dispose();
        settings.OnBuilt(host.Services.GetRequiredService<IConfiguration>());
        host.Services.GetRequiredService<IHostApplicationLifetime>()
            .ApplicationStarted.Register(() => _started.TrySetResult());
        _built.SetResult(host);
        if (_goOn.Task.GetAwaiter().GetResult())
        {
            return;
        }

        // Such a program may catch the exception and end the process, so its thread is left waiting instead.
        if (project.Calls("Environment.Exit") || project.Calls("Environment.FailFast"))
        {
            Thread.Sleep(Timeout.Infinite);
        }

        throw new HostAbortedException();
    }

    private void Run()
    {
        using var scope = RunScope.Enter(journal: null, new ComponentActivity());
        Dictionary<string, string> ofHost = new()
        {
            [WebHostDefaults.EnvironmentKey] = project.EnvironmentName,
            [WebHostDefaults.ContentRootKey] = project.ContentRoot,
            [WebHostDefaults.ApplicationKey] = project.Name,
            [WebHostDefaults.HostingStartupAssembliesKey] = typeof(HostingEvents).Assembly.GetName().Name!,
        };
        try
        {
            // As variables too, for a Program.cs that does not pass its arguments on, or reads the environment's name
            // itself.
            using var variables = _variables = new(
                ofHost
                    .SelectMany(
                        pair => (string[])["DOTNET_", "ASPNETCORE_"],
                        (pair, prefix) => (prefix + pair.Key.ToUpperInvariant(), pair.Value)
                    )
                    .ToDictionary()
            );
            HostingEvents.Observe(this);
            Invoke([
                .. ofHost.Select(pair => $"--{pair.Key}={pair.Value}"),
                .. settings.Values.Select(pair => $"--{pair.Key}={pair.Value}"),
            ]);
            _ended.SetResult(null);
        }
        catch (Exception error)
        {
            _ended.SetResult(error);
        }
    }

    private void Invoke(string[] args)
    {
        if (project.IsStandalone)
        {
            StandaloneApp.Run(project, args);
            return;
        }

        var main = project.Anchor.Assembly.EntryPoint!;
        main.Invoke(
            null,
            BindingFlags.DoNotWrapExceptions,
            binder: null,
            main.GetParameters().Length == 0 ? [] : [args],
            culture: null
        );
    }

    /// <summary>
    /// What our code or a story's throws inside the program is not the program's fault, whatever that does with it.
    /// </summary>
    private void OfStoryGen(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            _ofStoryGen = error;
            throw;
        }
    }

    private async Task WaitForAsync(Task moment)
    {
        var limit = Debugger.IsAttached ? Timeout.InfiniteTimeSpan : project.StartLimit;
        await ((Task)Task.WhenAny(moment, _ended.Task).WaitAsync(limit)).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
        if (!moment.IsCompleted)
        {
            throw Explain();
        }
    }

    private async Task StopAsync(IHost host)
    {
        if (_goOn.Task.Result)
        {
            await Task.WhenAny(_started.Task, _ended.Task);
            if (!_ended.Task.IsCompleted)
            {
                // app.Run() then stops and disposes the host, and the rest of Program.cs follows.
                host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
                await ((Task)_ended.Task.WaitAsync(StopLimit)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        await ((IAsyncDisposable)host).DisposeAsync();
    }

    private Exception Explain()
    {
        var remedy =
            $"It runs in the environment {project.EnvironmentName}, without user secrets: "
            + "give it what it needs in Settings or appsettings.Stories.json.";
        var thrown = _ended.Task.IsCompleted ? _ended.Task.Result : null;
        if (
            (_ofStoryGen ?? thrown) is DirectoryNotFoundException missing
            && missing.StackTrace?.Contains(nameof(StaticWebAssetsLoader), StringComparison.Ordinal) == true
        )
        {
            return StoryHost.MissingSources(missing);
        }

        if (!_ended.Task.IsCompleted)
        {
            return _ofStoryGen
                ?? new StoryException(
                    $"{project.Name}'s Program.cs did not reach app.Run() within {project.StartLimit.TotalSeconds} s. "
                        + $"It may be waiting for a database or another service. {remedy}"
                );
        }

        // One that catches everything, to log it, has still thrown something.
        return _ofStoryGen
            ?? (
                thrown is null
                    ? new StoryException(
                        $"{project.Name}'s Program.cs ended before app.Run(). {remedy}",
                        _journal?.Thrown.Last(_ => true)
                    )
                    : new StoryException($"{project.Name}'s Program.cs failed. {remedy}", thrown)
            );
    }
}
