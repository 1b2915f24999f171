namespace WorkbenchSpecs;

[Stories("Canvas/Findings")]
public static partial class FindingListStories
{
    private static Meta<FindingList> Meta => new() { Args = { Title = "Findings in the live view" } };

    public static Story<FindingList> Several =>
        Meta.Story(
            new()
            {
                Args =
                {
                    Items = new[]
                    {
                        "Redirect: The story went to /login while it loaded.",
                        "LoggedError: console.error: No chart",
                    },
                },
            }
        );
}
