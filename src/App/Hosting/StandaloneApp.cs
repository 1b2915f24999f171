using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace StoryGen.Apps;

/// <summary>Stands in for the <c>Program.cs</c> of a WebAssembly app with no server, by serving its files.</summary>
internal static class StandaloneApp
{
    public static void Run(AppProject project, string[] args)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                Args = args,
                ApplicationName = project.Name,
                ContentRootPath = project.ContentRoot,
                EnvironmentName = project.EnvironmentName,
            }
        );
        builder.WebHost.UseKestrelCore();
        builder.Services.AddRouting();
        var app = builder.Build();
        if (!app.Environment.WebRootFileProvider.GetFileInfo("index.html").Exists)
        {
            throw new StoryException(
                $"{project.Name} has no wwwroot/index.html. If it is the client of a web app, give StoryApp.From a "
                    + "class of the server's project."
            );
        }

        app.MapStaticAssets();
        app.MapFallbackToFile("index.html");
        app.Run();
    }
}
