using StoryGen.Stages;

namespace StoryGen.Apps;

/// <summary>
/// Gives a page an authenticator that holds no passkey yet, as a person's browser has. A headless one has none, and
/// refuses the calls.
/// </summary>
internal sealed class VirtualPasskeys
{
    private static readonly Dictionary<string, object> Options = new()
    {
        ["protocol"] = "ctap2",
        ["transport"] = "internal",
        ["hasResidentKey"] = true,
        ["hasUserVerification"] = true,
        ["isUserVerified"] = true,
    };

    private string? _id;

    public async Task ResetAsync(IStageBrowser browser)
    {
        if (_id is not null)
        {
            await browser.SendAsync("WebAuthn.clearCredentials", new() { ["authenticatorId"] = _id });
            return;
        }

        await browser.SendAsync("WebAuthn.enable");
        _id = (await browser.SendAsync("WebAuthn.addVirtualAuthenticator", new() { ["options"] = Options }))
            ?.GetProperty("authenticatorId")
            .GetString();
    }
}
