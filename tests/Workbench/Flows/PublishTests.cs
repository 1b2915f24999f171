using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;
using Microsoft.Playwright;

namespace WorkbenchSpecs;

/// <summary>The fixture's site, on a plain file server at a sub-path.</summary>
[TestClass]
public sealed class PublishTests : Flow
{
    private static readonly Lazy<Task<Site>> Published = new(PublishAsync);

    [ClassCleanup]
    public static async Task DeleteAsync()
    {
        if (Published.IsValueCreated && await Published.Value is var site)
        {
            await site.Server.DisposeAsync();
            Directory.Delete(site.Folder, recursive: true);
        }
    }

    [TestMethod]
    public async Task A_story_is_real_HTML_as_its_play_left_it()
    {
        await VisitAsync("?path=/story/shop-order--filled");

        await Expect(Page.GetByText("Snapshot", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(Story.GetByLabel("Name")).ToHaveValueAsync("Ada");
        await Expect(Story.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Small for Ada");
        await Expect(Story.Locator("h2")).ToHaveCSSAsync("padding-left", "32px");
        Assert.AreEqual(
            200,
            await Story
                .Locator("h2")
                .EvaluateAsync<int>(
                    "async title => (await fetch(getComputedStyle(title).backgroundImage.slice(5, -2))).status"
                )
        );
    }

    [TestMethod]
    public async Task A_mode_keeps_its_shadow_roots_images_and_modal_dialog_and_opens_alone()
    {
        await VisitAsync("iframe.html?id=shop-order--wrapped@dark");

        await Expect(Page.Locator("[data-theme=dark] dialog:modal gift-tag:defined b"))
            .ToHaveCSSAsync("color", "rgb(1, 2, 3)");
        await Expect(Page.Locator("gift-tag b")).ToHaveCSSAsync("border-top-width", "3px");
        await Expect(Page.GetByAltText("A gift")).ToHaveJSPropertyAsync("naturalWidth", 24);
    }

    [TestMethod]
    public async Task Search_docs_and_history_work()
    {
        await VisitAsync("index.html?path=/story/basics-counter--default:counts-twice&args=Step:2");
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("0");
        await Expect(Page.GetByText("cannot apply the args")).ToBeVisibleAsync();

        await Page.Keyboard.PressAsync("/");
        await Page.Keyboard.TypeAsync("order docs");
        await Expect(Page.GetByRole(AriaRole.Navigation).GetByRole(AriaRole.Link)).ToHaveTextAsync(["Docs"]);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator(".prose strong")).ToHaveTextAsync("end");
        await Expect(Page.GetByRole(AriaRole.Row, new() { Name = "Title" })).ToContainTextAsync("The heading.");
        await Expect(Page.GetByRole(AriaRole.Figure).First).ToContainTextAsync("""<Order Title="Your order" />""");

        await Page.GoBackAsync();
        await Expect(Story.GetByRole(AriaRole.Button)).ToHaveTextAsync("Add");
        await VisitAsync("?path=/story/gone");
        await Expect(Alert).ToHaveTextAsync("This snapshot has no page with that id.");
    }

    [TestMethod]
    public async Task A_story_that_fails_is_shown_so_and_fails_the_command()
    {
        var site = await VisitAsync("?path=/story/edges-trouble--in-loader");

        await Expect(Alert).ToContainTextAsync("The story failed");
        await Expect(Page.GetByRole(AriaRole.Link, new() { Name = "In Loader" }).GetByRole(AriaRole.Img))
            .ToHaveAccessibleNameAsync("failed");
        Assert.AreEqual(1, site.ExitCode);
        Assert.Contains(
            "Edges/Trouble > In Loader failed.\nInvalidOperationException: The loader failed.",
            site.Output
        );
        Assert.EndsWith(" 3 failed.", site.Output.TrimEnd(), site.Output);
    }

    [TestMethod]
    public async Task It_has_the_index_and_no_path_setting_or_secret_and_leaves_other_files()
    {
        var site = await Published.Value;
        var files = Directory
            .GetFiles(site.Folder, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(site.Folder, file), File.ReadAllText);

        Assert.Contains("\"shop-order--filled\"", files["index.json"]);
        Assert.AreEqual("example.com", files["CNAME"]);
        Assert.IsFalse(files.ContainsKey(Path.Join("stories", "old.html")));
        foreach (
            var secret in new[]
            {
                "-secret",
                WorkbenchProcess.FixtureFile("..").TrimEnd('/'),
                "127.0.0.1:",
                "__RequestVerificationToken",
                "Blazor:",
                "The loader failed",
            }
        )
        {
            Assert.IsEmpty(
                files.Where(file => file.Value.Contains(secret, StringComparison.Ordinal)).Select(file => file.Key),
                secret
            );
        }
    }

    [TestMethod]
    public async Task A_folder_with_other_files_is_refused()
    {
        var (exitCode, output) = await WorkbenchProcess.RunToEndAsync(
            "workbench",
            "build",
            "-o",
            Path.Join((await Published.Value).Folder, "assets")
        );

        Assert.AreEqual(1, exitCode);
        Assert.Contains("holds other files", output);
    }

    private static async Task<Site> PublishAsync()
    {
        // As an earlier build left it, with a file of the user's.
        var folder = Directory.CreateTempSubdirectory("storygen site ");
        await File.WriteAllTextAsync(Path.Join(folder.CreateSubdirectory("stories").FullName, "old.html"), "");
        await File.WriteAllTextAsync(Path.Join(folder.FullName, "storygen-site.txt"), "");
        await File.WriteAllTextAsync(Path.Join(folder.FullName, "CNAME"), "example.com");
        var (exitCode, output) = await WorkbenchProcess.RunToEndAsync("workbench", "build", "-o", folder.FullName);

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        server.UseFileServer(
            new FileServerOptions
            {
                FileProvider = new PhysicalFileProvider(folder.FullName),
                RequestPath = "/team/preview",
            }
        );
        await server.StartAsync();
        return new(folder.FullName, server, exitCode, output);
    }

    private async Task<Site> VisitAsync(string address)
    {
        var site = await Published.Value;
        await Page.GotoAsync($"{site.Server.Urls.Single()}/team/preview/{address}");
        return site;
    }

    private sealed record Site(string Folder, WebApplication Server, int ExitCode, string Output);
}
