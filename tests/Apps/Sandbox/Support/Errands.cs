using Microsoft.AspNetCore.Components;

namespace Specs;

internal static class Errands
{
    public static Errand Nothing => _ => Task.FromResult<object?>("done");

    public static Errand ListItems => async services => await services.GetRequiredService<Stock>().ListAsync();

    public static Errand AddItem =>
        async services =>
        {
            await services.GetRequiredService<Stock>().AddAsync("added");
            return await ListItems(services);
        };

    public static Errand Read<T>(Func<T, object?> read)
        where T : notnull => services => Task.FromResult(read(services.GetRequiredService<T>()));

    /// <summary>Gives the status and the body. A path is the app's own.</summary>
    public static Errand Get(string address, string? token = null) =>
        async services =>
        {
            var client = services.GetRequiredService<IHttpClientFactory>().CreateClient();
            client.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
            using var response = await client.GetAsync(
                services.GetRequiredService<NavigationManager>().ToAbsoluteUri(address)
            );
            return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}".Trim();
        };

    public static void AssertSays(string text, params string[] parts) =>
        Array.ForEach(parts, part => Assert.Contains(part, text));
}
