using Microsoft.Extensions.Time.Testing;

namespace Specs;

[Stories("Lost errors")]
public partial class LostErrorStories
{
    private static Meta<Probe> Meta =>
        new()
        {
            Tags = ["!test", "must-fail"],
            Parameters = Says("InvalidOperationException: It was lost.", "!Also:"),
            BeforeEach = t =>
                Task.FromResult(
                    t.Loaded["thrown"] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
                ),
            Play = async t =>
            {
                await ((TaskCompletionSource)t.Loaded["thrown"]!).Task;

                // For the rest of the throw, which nothing announces.
                await Task.Delay(200);
            },
        };

    public static Story<Probe> InAnUnawaitedInvoke =>
        Meta.Story(
            new()
            {
                Loaders =
                [
                    t =>
                        Starts(t, probe =>
                            t.OnCleanup(new Timer(_ => probe.Invoke(() => Throw(t)), null, 1, Timeout.Infinite).Dispose)
                        ),
                ],
            }
        );

    public static Story<Probe> InAnInvokeThatOtherWorkQueuesBehind =>
        Meta.Story(
            new()
            {
                Play = t =>
                    Task.Run(() =>
                        t.Component.Invoke(() =>
                        {
                            SynchronizationContext.Current!.Post(_ => { }, null);
                            Throw(t);
                        })
                    ),
            }
        );

    public static Story<Probe> InADiscardedLoop =>
        Meta.Story(new() { Loaders = [t => Starts(t, probe => _ = LoopAsync(t))] });

    public static Story<Probe> InALoopThatTheComponentKeeps => Meta.Story(new() { Render = t => Keeping(t) });

    public static Story<Probe> InADiscardedTask =>
        Meta.Story(new() { Loaders = [t => Starts(t, probe => _ = Task.Run(() => Throw(t)))] });

    public static Story<Probe> InAnElapsedHandler =>
        Meta.Story(new() { Loaders = [t => Starts(t, _ => OnElapsed(t, () => Throw(t)))] });

    public static Story<Probe> OnAFakeClock =>
        Meta.Story(
            new()
            {
                Services = services => services.AddSingleton<TimeProvider>(new FakeTimeProvider()),
                Loaders =
                [
                    t =>
                        Starts(t, probe =>
                            probe
                                .Get<TimeProvider>()
                                .CreateTimer(
                                    _ => probe.Invoke(() => Throw(t)),
                                    null,
                                    TimeSpan.FromDays(1),
                                    Timeout.InfiniteTimeSpan
                                )
                        ),
                ],
                Play = t =>
                    Task.Run(() =>
                        ((FakeTimeProvider)t.Services.GetRequiredService<TimeProvider>()).Advance(TimeSpan.FromDays(1))
                    ),
            }
        );

    public static Story<Probe> CaughtInATask =>
        Meta.Story(
            new() { Tags = ["test", "!must-fail"], Loaders = [t => Starts(t, probe => _ = Task.Run(() => Catch(t)))] }
        );

    public static Story<Probe> CaughtInAnElapsedHandler =>
        CaughtInATask.Extend(new() { Loaders = [t => Starts(t, _ => OnElapsed(t, () => Catch(t)))] });

    public static Story<Probe> CaughtAfterAnInvoke =>
        CaughtInATask.Extend(
            new()
            {
                Play = t =>
                    Assert.ThrowsExactlyAsync<InvalidOperationException>(() =>
                        t.Parts.Tree.Dispatcher!.InvokeAsync(() => Throw(t))
                    ),
            }
        );

    public static Story<Probe> DiscardedByTheTest =>
        CaughtInATask.Extend(new() { Play = t => Task.WhenAny(Task.Run(() => Throw(t))) });

    private static Task<Spy> Starts(StoryContext<Probe> t, Action<Probe> start) =>
        Task.FromResult(t.Args.OnInit = Fn(start));

    private static RenderFragment Keeping(StoryContext t) =>
        builder =>
        {
            builder.OpenComponent<Probe>(0);
            builder.AddComponentParameter(
                1,
                nameof(Probe.OnInit),
                (Func<Probe, Task>)(probe => Task.FromResult((probe.Kept = LoopAsync(t)) is null))
            );
            builder.CloseComponent();
        };

    private static async Task LoopAsync(StoryContext t)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(5));
        while (await timer.WaitForNextTickAsync())
        {
            Throw(t);
        }
    }

    private static void OnElapsed(StoryContext t, Action handler)
    {
        var timer = new System.Timers.Timer(5) { AutoReset = false };
        timer.Elapsed += (_, _) => handler();
        timer.Start();
        t.OnCleanup(timer.Dispose);
    }

    private static void Throw(StoryContext t)
    {
        ((TaskCompletionSource)t.Loaded["thrown"]!).TrySetResult();
        throw new InvalidOperationException("It was lost.");
    }

    private static void Catch(StoryContext t) => Assert.ThrowsExactly<InvalidOperationException>(() => Throw(t));
}

[Stories("Expected errors")]
public partial class ExpectedErrorStories
{
    private static Meta<Probe> Meta => new() { Args = { OnClick = Boom("It broke.") } };

    public static Story<Probe> Handling =>
        Meta.Story()
            .Test("passes with its type and text", t => ClickExpectingAsync<InvalidOperationException>(t, "broke"))
            .Test("passes with a base type", t => ClickExpectingAsync<Exception>(t, text: null))
            .Test("passes when it is late", new() { Args = { OnClick = Do(ExplodeLateAsync) } }, t =>
                ClickExpectingAsync<InvalidOperationException>(t, "late")
            )
            .Test(
                "passes when it is lost",
                new()
                {
                    Args =
                    {
                        OnClick = Fn(() =>
                        {
                            _ = Task.FromResult(0)
                                .ContinueWith(
                                    _ => Explode("It broke."),
                                    default,
                                    TaskContinuationOptions.ExecuteSynchronously,
                                    TaskScheduler.Default
                                );
                        }),
                    },
                },
                t => ClickExpectingAsync<InvalidOperationException>(t, "broke")
            )
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails => fails
                    .Test("on another type", new() { Parameters = Says("InvalidOperationException: It broke.") }, t =>
                        ClickExpectingAsync<ArgumentException>(t, text: null)
                    )
                    .Test("on another text", new() { Parameters = Says("InvalidOperationException: It broke.") }, t =>
                        ClickExpectingAsync<InvalidOperationException>(t, "burnt")
                    )
                    .Test(
                        "on no error",
                        new()
                        {
                            Args = { OnClick = Fn() },
                            Parameters = Says(
                                "Expected the component to throw IOException with \"disk\" in its message, but it did "
                                    + "not."
                            ),
                        },
                        t => ClickExpectingAsync<IOException>(t, "disk")
                    )
                    .Test("on the test's own error", new() { Parameters = Says("The test broke.") }, t =>
                    {
                        t.ExpectError<Exception>();
                        return Explode("The test broke.");
                    })
                    .Test(
                        "on a request that nothing mocks",
                        new()
                        {
                            Args = { OnClick = Do(probe => probe.Get<HttpClient>().GetStringAsync("nowhere")) },
                            Parameters = Says("Nothing mocks"),
                        },
                        t => ClickExpectingAsync<Exception>(t, text: null)
                    ));

    public static Story<Probe> Loading =>
        Meta.Story(
            new()
            {
                Args = { OnInit = Boom("It broke.") },
                BeforeEach = t => Task.Run(() => t.ExpectError<InvalidOperationException>()),
            }
        );

    public static Story<Probe> LoadingStatically => Loading.Extend(new() { StaticRendering = true, Strict = true });

    public static Story<Probe> InAnOuterBoundary =>
        Loading.Extend(
            new() { Strict = true, Decorators = [Wrap<Microsoft.AspNetCore.Components.Web.ErrorBoundary>()] }
        );

    private static Task ClickExpectingAsync<TException>(StoryContext t, string? text)
        where TException : Exception
    {
        t.ExpectError<TException>(text);
        return t.ClickAsync();
    }
}
