namespace Specs;

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new()
        {
            Addons = [new AccessibilityAddon(), new VisualAddon()],

            // Screenshots depend on the machine's fonts, so the specs run the stories themselves, with baselines in
            // temporary folders.
            Tags = ["!test"],
            AfterAll = () => Task.Run(() => Directory.Delete(Results, recursive: true)),
        };
}
