using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.Playwright;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Server;

namespace Specs;

/// <summary>
/// These fail first when a new version of Blazor or Playwright moves something that StoryGen reaches for.
/// </summary>
[TestClass]
public sealed class InternalsTests
{
    [TestMethod]
    public void A_framework_with_no_script_of_its_own_is_refused() =>
        Assert.Contains(
            "ASP.NET Core 12, and this StoryGen has Blazor's script only for 10 to 11",
            Assert.ThrowsExactly<StoryException>(() => BlazorScripts.NameFor(12)).Message
        );

    [TestMethod]
    public void A_missing_member_is_named_with_the_versions_that_work()
    {
        var error = Assert.ThrowsExactly<StoryException>(() =>
            BlazorInternals.Require<FieldInfo>(typeof(Dispatcher), "_gone")
        );

        Assert.MatchesRegex(
            @"ASP\.NET Core 1\d\.\S+, which has no Dispatcher\._gone\. It works with ASP\.NET Core 10 and 11\. Update the StoryGen package",
            error.Message
        );
    }

    [TestMethod]
    public void A_Playwright_that_cannot_be_watched_is_refused()
    {
        var error = Assert.ThrowsExactly<StoryException>(() =>
            new PlaywrightInternals(DispatchProxy.Create<IBrowser, OtherBrowser>())
        );

        Assert.MatchesRegex(
            @"with Microsoft\.Playwright 1\.\S+, which has no \S+_connection\. It works with Microsoft\.Playwright 1\.65",
            error.Message
        );
    }

    [TestMethod]
    public void The_versions_that_are_named_are_those_that_we_test()
    {
        foreach (var dependency in (Dependency[])[Dependency.Playwright, Dependency.MockHttp])
        {
            Assert.StartsWith($"{dependency.WorkingVersions}.", dependency.Assembly.GetName().Version!.ToString());
        }
    }

    [TestMethod]
    public async Task Every_probe_passes_and_nothing_is_warned_of()
    {
        await Compatibility.Verified;

        Assert.IsEmpty((await Runs.AsTestAsync("waiting--play-waits-for-modules")).Warnings);
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task A_warning_is_shown_once()
    {
        Dependency.Playwright.Warn("a spec is running");
        Dependency.Playwright.Warn("a spec is running");

        var outcomes = new[]
        {
            await Runs.AsTestAsync("waiting--play-waits-for-modules"),
            await Runs.AsTestAsync("waiting--play-waits-for-modules"),
        };

        Assert.Contains(
            "a spec is running. It works with",
            Assert.ContainsSingle(outcomes.SelectMany(outcome => outcome.Warnings))
        );
    }

    [TestMethod]
    [DoNotParallelize]
    public void A_process_whose_requests_cannot_be_guarded_is_refused()
    {
        const string Name = "DOTNET_SYSTEM_NET_HTTP_ENABLEACTIVITYPROPAGATION";
        Environment.SetEnvironmentVariable(Name, "false");
        try
        {
            Assert.Contains($"unset {Name}", Assert.ThrowsExactly<StoryException>(OwnClientGuard.Install).Message);
        }
        finally
        {
            Environment.SetEnvironmentVariable(Name, null);
        }
    }

    [SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    private class OtherBrowser : DispatchProxy
    {
        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => null;
    }
}
