using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace WorkbenchSpecs;

/// <summary>The other site is a page that Playwright makes up. Nothing leaves the browser for it.</summary>
[TestClass]
public sealed partial class OtherSiteTests : Flow
{
    private const string Elsewhere = "http://elsewhere.test/";

    private static string Script =>
        Uri.EscapeDataString($"<img src=x alt={Guid.NewGuid()} onerror=\"this.replaceWith('It ran')\">");

    [TestMethod]
    [DataRow("?path=/story/edges-echo--default")]
    [DataRow("index.html?path=/story/edges-echo--default")]
    [DataRow("iframe.html?id=edges-echo--default")]
    public async Task A_link_s_args_wait_for_consent(string address)
    {
        var link = $"{(await WorkbenchProcess.Shared).Address}{address}&args=Html:{Script}&globals=theme:dark";
        var echo = address.StartsWith("iframe", StringComparison.Ordinal)
            ? Page.Locator("[data-theme]")
            : Story.Locator("[data-theme]");

        await FollowAsync(link);
        await Expect(Page.Locator("pre")).ToContainTextAsync("onerror=\"this.replaceWith('It ran')\">\ntheme:dark");
        await Page.ReloadAsync();
        await Page.GetByRole(AriaRole.Link, new() { Name = "Open without them" }).ClickAsync();
        await Expect(echo).ToHaveTextAsync("Nothing");
        await Expect(echo).ToHaveAttributeAsync("data-theme", "light");

        await FollowAsync(link);
        await Page.GetByRole(AriaRole.Link, new() { Name = "Apply them" }).ClickAsync();
        await Expect(echo).ToHaveTextAsync("It ran");
        await Page.ReloadAsync();
        await Expect(echo).ToHaveTextAsync("It ran");
    }

    [TestMethod]
    public async Task A_link_s_globals_wait_too_where_a_docs_page_would_hand_them_on()
    {
        await FollowAsync(
            $"{(await WorkbenchProcess.Shared).Address}iframe.html?id=basics-counter--docs&globals=locale:{Script}"
        );

        await Expect(Page.GetByRole(AriaRole.Heading)).ToHaveTextAsync("Apply this link's values?");
    }

    [TestMethod]
    public async Task A_link_opens_a_static_story_but_cannot_ask_its_host_for_another_page()
    {
        await FollowAsync($"{(await WorkbenchProcess.Shared).Address}iframe.html?id=edges-echo--static");
        await Expect(Page.Locator("#echo")).ToHaveTextAsync("Nothing");
        var story = Page.Url;

        await FollowAsync($"{story}?q={Script}");
        await Expect(Page.Locator("body")).ToContainTextAsync("A page of another site asked for this.");

        await Page.GotoAsync($"{story}?q=Typed");
        await Expect(Page.Locator("#echo")).ToHaveTextAsync("Typed");
    }

    [TestMethod]
    public async Task A_story_alone_gets_plain_cookies()
    {
        await GoAsync("iframe.html?id=edges-static--form");

        var cookies = await Page.Context.CookiesAsync();
        Assert.Contains(cookie => cookie.Name == "storygen-stage", cookies);
        Assert.IsEmpty(cookies.Where(cookie => cookie.Secure));
    }

    [TestMethod]
    public async Task A_browser_that_takes_no_cookies_in_a_frame_shows_a_static_story_and_posts_its_form()
    {
        using var client = new HttpClient(
            new SocketsHttpHandler
            {
                UseProxy = false,
                UseCookies = false,
                AllowAutoRedirect = false,
            }
        );
        client.DefaultRequestHeaders.Add("User-Agent", "Cookieless/1");
        client.DefaultRequestHeaders.Add("Accept", "text/html");
        var stage = (
            await client.GetAsync($"{(await WorkbenchProcess.Shared).Address}iframe.html?id=edges-static--form")
        )
            .Headers
            .Location!;

        var page = (await InFrameAsync(stage, "cross-site")).Headers.Location!;
        var form = await (await InFrameAsync(page, "cross-site")).Content.ReadAsStringAsync();
        var fields = new FormUrlEncodedContent(
            Field().Matches(form).ToDictionary(field => field.Groups[1].Value, field => field.Groups[2].Value)
        );

        Assert.Contains("<output>Not sent</output>", form);
        Assert.AreEqual(HttpStatusCode.Forbidden, (await InFrameAsync(page, "cross-site", fields)).StatusCode);
        Assert.Contains(
            "<output>Sent</output>",
            await (await InFrameAsync(page, "same-origin", fields)).Content.ReadAsStringAsync()
        );

        Task<HttpResponseMessage> InFrameAsync(Uri url, string site, HttpContent? body = null) =>
            client.SendAsync(
                new(body is null ? HttpMethod.Get : HttpMethod.Post, url)
                {
                    Content = body,
                    Headers =
                    {
                        { "Sec-Fetch-Site", site },
                        { "Sec-Fetch-Dest", "iframe" },
                        { "Sec-Fetch-Mode", "navigate" },
                    },
                }
            );
    }

    [GeneratedRegex("name=\"([^\"]+)\" value=\"([^\"]+)\"")]
    private static partial Regex Field();

    private async Task FollowAsync(string link)
    {
        await Page.RouteAsync(
            Elsewhere,
            route =>
                route.FulfillAsync(
                    new() { ContentType = "text/html", Body = $"<a href=\"{WebUtility.HtmlEncode(link)}\">Look</a>" }
                ),
            new() { Times = 1 }
        );
        await Page.GotoAsync(Elsewhere);
        await Page.GetByText("Look").ClickAsync();
    }
}
