using NUnit.Framework;

namespace TaskApp.Specs;

[SetUpFixture]
public sealed class Teardown
{
    [OneTimeTearDown]
    public static Task CloseBrowserAsync() => PortableStories.FinishAsync();
}
