namespace Depot;

/// <summary>
/// An app from before <c>WebApplication</c>, whose <c>Main</c> does some work between building and running.
/// </summary>
internal static class OlderHost
{
    public static async Task RunAsync(string[] args)
    {
        var host = CreateHostBuilder(args).Build();
        host.Services.GetRequiredService<List<string>>().Add("Main ran");
        await host.RunAsync();
    }

    public static IHostBuilder CreateHostBuilder(string[] args) =>
        Host.CreateDefaultBuilder(args)
            .ConfigureWebHostDefaults(web =>
                web.ConfigureServices(services =>
                    {
                        services.AddSingleton(new List<string>()).AddCascadingAuthenticationState().AddRazorPages();
                        services.AddServerSideBlazor();
                    })
                    .Configure(app =>
                        app.UseStaticFiles()
                            .UseRouting()
                            .UseEndpoints(routes =>
                            {
                                routes.MapBlazorHub();
                                routes.MapFallbackToPage("/_Host");
                            })
                    )
            );
}
