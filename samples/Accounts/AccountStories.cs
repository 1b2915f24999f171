using Accounts.Components.Pages;
using Accounts.Data;
using Microsoft.EntityFrameworkCore;

namespace Accounts.Stories;

[Stories("Accounts/Protected page")]
public partial class AccountStories
{
    static Meta<Auth> Meta => new()
    {
        InApp = true,
        Settings = { ["ConnectionStrings:DefaultConnection"] = $"DataSource={Guid.NewGuid()};Mode=Memory;Cache=Shared" },
        Loaders = [CreateDatabaseAsync],
    };

    // The login page logs an error in a browser that has no passkeys.
    public static Story<Auth> SignedOut => Meta.Story(new() { Allow = Findings.Redirect | Findings.LoggedError })
        .Test("opens after registering and signing in", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Register as a new user" }).ClickAsync();
            await FillAsync(t, "Email", "Password", "Confirm Password");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Register" }).ClickAsync();
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "confirm your account" }).ClickAsync();

            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Auth Required" }).ClickAsync();
            await FillAsync(t, "Email", "Password");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Log in", Exact = true }).ClickAsync();

            await t.Expect(t.Canvas.GetByRole(AriaRole.Article)).ToContainTextAsync("Hello dev@example.com!");
        });

    // A database in memory lasts while a connection is open, and this one closes with the run's services.
    static async Task CreateDatabaseAsync(StoryContext t)
    {
        var database = t.Services.GetRequiredService<ApplicationDbContext>().Database;
        await database.OpenConnectionAsync();
        await database.MigrateAsync();
    }

    static async Task FillAsync(StoryContext t, params string[] labels)
    {
        foreach (var label in labels)
        {
            await t.Canvas.GetByLabel(label, new() { Exact = true }).FillAsync(label == "Email" ? "dev@example.com" : "Long-enough-1");
        }
    }
}
