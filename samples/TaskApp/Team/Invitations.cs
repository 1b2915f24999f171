namespace TaskApp.Team;

public sealed record Invitation(string Email);

public sealed class Invitations(HttpClient http)
{
    public async Task<bool> SendAsync(string email)
    {
        using var response = await http.PostAsJsonAsync("api/invitations", new Invitation(email));
        return response.IsSuccessStatusCode;
    }
}
