using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.EntityFrameworkCore;
using TaskApp.Account;
using TaskApp.Layout;
using TaskApp.Notes;
using TaskApp.Tasks;
using TaskApp.Team;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddAuthentication().AddCookie();
builder.Services.AddAppPolicies().AddCascadingAuthenticationState();
builder.Services.AddCascadingValue(_ => new Preferences());
builder.Services.AddSingleton(TimeProvider.System);
builder.Services.AddSingleton<ITaskStore, MemoryTaskStore>();
builder.Services.AddDbContext<NotesDb>(options => options.UseSqlite($"Data Source={Path.Combine(AppContext.BaseDirectory, "notes.db")}"));

// The app serves its own API, so that it runs with nothing else.
builder.Services.AddHttpClient<Invitations>();
builder.Services.ConfigureHttpClientDefaults(http => http.ConfigureHttpClient((services, client) =>
    client.BaseAddress = new(services.GetRequiredService<IServer>().Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First())));

var app = builder.Build();
using (var scope = app.Services.CreateScope())
{
    scope.ServiceProvider.GetRequiredService<NotesDb>().Database.EnsureCreated();
}

app.UseAntiforgery();
app.MapStaticAssets();
app.MapGet("/api/health", () => Results.NoContent());
app.MapGet("/api/team", () => new Member[] { new("design@example.com", "Designer"), new("dev@example.com", "Developer") });
app.MapPost("/api/invitations", (Invitation invitation) => Results.Accepted(value: invitation));
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
app.Run();
