using System.Text.RegularExpressions;

namespace Specs;

[Stories("Spies")]
public partial class SpyStories
{
    private static readonly Spy Shared = Fn().Returns("declared");

    private static readonly Meta<Counter> Meta = new() { Args = { OnChange = Fn() } };

    public static readonly Story<Counter> InAField = Meta.Story()
        .TestEach("is fresh for each run", [1, 2, 3, 4], async (t, _) =>
        {
            Assert.AreEqual("declared", Shared.Invoke<string>());
            Assert.AreEqual("declared", SharedElsewhere.Spy.Invoke<string>());
            Shared.Returns("stubbed");
            SharedElsewhere.Spy.Returns("stubbed");
            await t.ClickAsync("Add");
            await t.Expect(t.Args.OnChange).ToHaveBeenCalledOnceAsync();
            await t.Expect(Shared).ToHaveBeenCalledOnceAsync();
        })
        .Test("uses once-behaviours in order, then the lasting one", async t =>
        {
            var spy = Fn((int n) => n + 1)
                .ReturnsOnce(0)
                .ImplementOnce((int n) => n * 10)
                .ThrowsOnce(new TimeoutException());
            Assert.AreEqual((0, 20), (spy.Invoke<int>(1), spy.Invoke<int>(2)));
            await Assert.ThrowsExactlyAsync<TimeoutException>(() => spy.InvokeAsync(3));
            Assert.AreEqual(5, await spy.As<Func<int, ValueTask<int>>>()(4));

            await t.Expect(spy).ToHaveBeenCalledTimesAsync(4);
            await t.Expect(spy).ToHaveReturnedTimesAsync(3);
            await t.Expect(spy).ToHaveBeenNthCalledWithAsync(2, 2);
            await t.Expect(spy).ToHaveNthReturnedWithAsync(2, 20);
            await t.Expect(spy).ToHaveLastReturnedWithAsync(5);
            await t.Expect(spy).Not.ToHaveBeenLastCalledWithAsync(1);
            await t.Expect(spy).Not.ToHaveReturnedWithAsync(4);
            Assert.IsInstanceOfType<TimeoutException>(spy.Calls[2].Exception);
        })
        .Test("clears calls, and resets stubs too", async t =>
        {
            var spy = Fn(() => "own").Returns("stub");
            spy.Invoke();
            spy.Clear();
            await t.Expect(spy).Not.ToHaveBeenCalledAsync();
            Assert.AreEqual("stub", spy.Invoke<string>());
            spy.Reset();
            Assert.AreEqual("own", spy.Invoke<string>());
            await t.Expect(spy).ToHaveBeenCalledOnceAsync();
        })
        .Test("takes a lone array or null as one argument", async t =>
        {
            var spy = Fn();
            spy.Invoke(new[] { "a", "b" });
            spy.Invoke(null);
            await t.Expect(spy).ToHaveBeenNthCalledWithAsync(1, new[] { "a", "b" });
            await t.Expect(spy).Not.ToHaveBeenCalledWithAsync("a", "b");
            await t.Expect(spy).ToHaveBeenLastCalledWithAsync(null);
            await t.Expect(spy).Not.ToHaveBeenCalledWithAsync();
        })
        .Test("waits for a later call", async t =>
        {
            var spy = Fn();
            _ = Task.Delay(50, t.CancellationToken).ContinueWith(_ => spy.Invoke("late"), TaskScheduler.Default);
            await t.Expect(spy).ToHaveBeenCalledWithAsync(Late());
        })
        .Group("fails", new() { Tags = ["!test", "must-fail", "waits-in-vain"] }, fails => fails
                .Test(
                    "when never called",
                    new() { Parameters = Says("Expected OnChange to have been called.\nIt was never called.") },
                    t => t.Expect(t.Args.OnChange).ToHaveBeenCalledAsync()
                )
                .Test(
                    "when called too often",
                    new()
                    {
                        Parameters = Says("to have been called once.\nIt was called 2 times:\n  1. (1)\n  2. (2)"),
                    },
                    async t =>
                    {
                        await t.Canvas.GetByRole(AriaRole.Button).DblClickAsync();
                        await t.Expect(t.Args.OnChange).ToHaveBeenCalledOnceAsync();
                    }
                )
                .Test(
                    "with the difference",
                    new()
                    {
                        Parameters = Says(
                            "Expected save to have been called with",
                            "argument 1.Lines[1]: expected \"c\", was \"b\"",
                            "!.Id:"
                        ),
                    },
                    t =>
                    {
                        var save = Fn();
                        save.Invoke(new Order(1, ["a", "b"]));
                        return t.Expect(save).ToHaveBeenCalledWithAsync(new Order(1, ["a", "c"]));
                    }
                )
                .Test("when nobody awaits its failure", new() { Parameters = Says("Lost?") }, t =>
                {
                    Fn(() => Task.FromException(new InvalidOperationException("Lost?"))).Invoke();
                    return Task.CompletedTask;
                }));

    [GeneratedRegex("^la")]
    private static partial Regex Late();

    private sealed record Order(int Id, List<string> Lines);

    private static class SharedElsewhere
    {
        // First touched in the middle of some run.
        public static readonly Spy Spy = Fn().Returns("declared");

        static SharedElsewhere() { }
    }
}
