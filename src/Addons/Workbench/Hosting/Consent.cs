using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.UI;

namespace StoryGen.Workbench.Hosting;

/// <summary>
/// A component may show an arg or a global as HTML, so those in a link from another site wait for the person's click.
/// </summary>
internal sealed class Consent
{
    private const int MaxKept = 64;

    // A story that is shown alone reloads by way of its own origin, which is another site.
    private readonly ConcurrentQueue<Address> _given = new();

    /// <summary>The page that asks. Null if there is no need to.</summary>
    public IResult? Ask(HttpRequest request)
    {
        var address = Address.Parse(request.QueryString.Value);
        if (address is { Args.Text: "", Globals.Text: "" } || _given.Contains(address))
        {
            return null;
        }

        if (!RequestGuard.IsOwn(request))
        {
            return new RazorComponentResult<ConsentPage>(
                new
                {
                    Values = address
                        .Args.All.Concat(address.Globals.All)
                        .Select(value => Uri.UnescapeDataString(value.Text)),
                    With = Link(address),
                    Without = Link(address with { Args = new(""), Globals = new("") }),
                }
            );
        }

        _given.Enqueue(address);
        _ = _given.Count > MaxKept && _given.TryDequeue(out _);
        return null;

        string Link(Address target) => request.Path == "/iframe.html" ? target.Standalone : target.ToString();
    }
}
