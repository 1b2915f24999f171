using System.Text.Json;
using Microsoft.Playwright;

namespace StoryGen.Workbench.Running;

/// <summary>Reads the real page of a paused run. It only asks, so the run goes on as it would have.</summary>
internal static class PageInspector
{
    private const int Limit = 5000;

    private const string PathAt = """
        ([x, y]) => {
          const path = [];
          for (let node = document.elementFromPoint(x, y); node?.parentElement; node = node.parentElement) {
            path.unshift(`:nth-child(${[...node.parentElement.children].indexOf(node) + 1})`);
          }
          return ['html', ...path].join(' > ');
        }
        """;

    private const string Describe = """
        element => {
          const { x, y, width, height } = element.getBoundingClientRect();
          const style = getComputedStyle(element);
          const names = ['display', 'visibility', 'opacity', 'pointer-events', 'color', 'background-color', 'font-size', 'margin', 'padding'];
          return JSON.stringify({
            html: element.outerHTML.replace(/<!--.*?-->| (_bl_[\w-]+|b-[a-z0-9]{10})=""/gs, '').slice(0, 20000),
            box: { x, y, width, height },
            styles: Object.fromEntries(names.map(name => [name, style.getPropertyValue(name)])),
          });
        }
        """;

    public static Task<Inspection> AtAsync(IPage page, double x, double y) =>
        TryAsync(async () => await ReadAsync(page.Locator(await page.EvaluateAsync<string>(PathAt, new[] { x, y }))));

    public static Task<Inspection> FindAsync(IPage page, string selector) =>
        TryAsync(() => ReadAsync(page.Locator(selector)));

    private static async Task<Inspection> ReadAsync(ILocator locator)
    {
        var matches = await locator.CountAsync();
        if (matches == 0)
        {
            return new() { Problem = "No element matches that selector." };
        }

        var first = locator.First;
        return JsonSerializer.Deserialize<Inspection>(
            await first.EvaluateAsync<string>(Describe, arg: null, new() { Timeout = Limit }),
            JsonSerializerOptions.Web
        )! with
        {
            Matches = matches,
            Locator = (await first.NormalizeAsync()).ToString(),
            Aria = await first.AriaSnapshotAsync(new() { Timeout = Limit }),
        };
    }

    private static async Task<Inspection> TryAsync(Func<Task<Inspection>> read)
    {
        try
        {
            return await Task.Run(read).WaitAsync(TimeSpan.FromMilliseconds(3 * Limit));
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            return new() { Problem = error.Message.Split('\n')[0] };
        }
    }
}
