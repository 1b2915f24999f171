using StoryGen.Journal;
using StoryGen.Server;

namespace Specs;

/// <summary>These fail first when a new version of Blazor or Playwright moves something that StoryGen reaches for.</summary>
[TestClass]
public sealed class InternalsTests
{
    [TestMethod]
    public void A_framework_with_no_script_of_its_own_is_refused() =>
        Assert.Contains("ASP.NET Core 12, and this StoryGen has Blazor's script only for 10 to 11", Assert.ThrowsExactly<StoryException>(() => BlazorScripts.NameFor(12)).Message);

    [TestMethod]
    public void A_missing_member_of_Blazor_is_named_with_the_remedy()
    {
        BlazorInternals.Verify();

        var error = Assert.ThrowsExactly<StoryException>(() => BlazorInternals.Require<System.Reflection.FieldInfo>(typeof(Dispatcher), "_gone"));

        Assert.MatchesRegex(@"ASP\.NET Core 1\d\.\S+, which has no Dispatcher\._gone\. Update the StoryGen package", error.Message);
    }

    [TestMethod]
    public async Task Playwright_can_be_watched() => Assert.IsNotNull((await Runs.OnAsync(Runs.Session.Pool, "services-cascading--none")).Page.Warm.Process.Internals);
}
