using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Running;

/// <summary>
/// Tries, before the first run, each non-public member that a verdict depends on. Playwright's members and the patches
/// in the page are tried when the browser and its pages start.
/// </summary>
internal static class Compatibility
{
    private static readonly Lazy<Task> Verifying = new(() => Detached.Run(VerifyAsync));

    /// <summary>Fails with one message, which names the versions that work.</summary>
    public static Task Verified => Verifying.Value;

    private static async Task VerifyAsync()
    {
        BlazorScripts.Verify();
        BlazorInternals.Verify();
        ComponentReset.Verify();
        TaskInternalsProbe.Verify();
        MockLevel.Verify();
        MockedClients.Verify();
        OwnClientGuard.Install();
        await StrayExceptions.VerifyAsync();
    }
}
