using Microsoft.EntityFrameworkCore;
using TaskApp.Notes;
using TaskApp.Stories.Support;

namespace TaskApp.Stories.Notes;

[Stories("Notes/Page")]
public partial class NotesPageStories
{
    const string Me = "dev@example.com";

    static Meta<NotesPage> Meta => new()
    {
        StaticRendering = true,
        Route = "/notes",
        Loaders = [SeedAsync],
        AfterEach = async t => t.WriteLine($"Notes in the database: {await Db(t).Notes.CountAsync(t.CancellationToken)}"),
        Tags = ["database"],
        Timeout = TimeSpan.FromMinutes(1),
    };

    public static Story<NotesPage> SignedOut => Meta.Story()
        .Test("asks to sign in", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Sign in" }).ClickAsync();
            await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/account");
        });

    public static Story<NotesPage> SignedIn => Meta.Story(new()
    {
        User = Example.User(Me),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveCountAsync(2),
    })
        .Test("saves a note", async t =>
        {
            await SaveAsync(t, "Call the plumber");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem).First).ToHaveTextAsync("Call the plumber");

            var saved = await Db(t).Notes.SingleAsync(note => note.Text == "Call the plumber", t.CancellationToken);
            Assert.AreEqual(Me, saved.Owner);
        })
        .Test("refuses an empty note", async t =>
        {
            await SaveAsync(t, "");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Write something first.");
            Assert.AreEqual(3, await Db(t).Notes.CountAsync(t.CancellationToken));
        })
        .Test("keeps the chosen order", new() { Cookies = { ["notes-order"] = "oldest" } }, async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["The boiler is serviced in May", "Bins go out on Tuesday"]))
        .Test("marks a note from a phone", new() { Headers = { ["Sec-CH-UA-Mobile"] = "?1" } }, async t =>
        {
            await SaveAsync(t, "On the train");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem).First).ToHaveTextAsync("On the train from a phone");
        });

    static NotesDb Db(StoryContext t) => t.Services.GetRequiredService<NotesDb>();

    static async Task SeedAsync(StoryContext t)
    {
        Db(t).Notes.AddRange(
            new Note { Owner = Me, Text = "The boiler is serviced in May" },
            new Note { Owner = Me, Text = "Bins go out on Tuesday" },
            new Note { Owner = "design@example.com", Text = "Someone else's note" });
        await Db(t).SaveChangesAsync(t.CancellationToken);
    }

    static async Task SaveAsync(StoryContext t, string text)
    {
        await t.Canvas.GetByLabel("New note").FillAsync(text);
        await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
    }
}
