namespace Net11.Stories;

[Stories("Page")]
public static partial class PageStories
{
    static Meta<Page> Meta => new();

    public static Story<Page> Loading => Meta.Story(new() { Args = { Loads = "/slow" }, Http = http => http.When("/slow").NeverRespond() });

    public static Story<Page> Posted => Meta.Story(new()
    {
        StaticRendering = true,
        Play = async t =>
        {
            await t.Canvas.GetByText("Save").ClickAsync();
            await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/?saved");
        },
    });
}
