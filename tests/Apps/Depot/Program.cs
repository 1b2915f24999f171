using System.Net.Sockets;
using Depot;
using Depot.Data;

var builder = args.Contains("--Kind=slim")
    ? WebApplication.CreateSlimBuilder()
    : WebApplication.CreateBuilder(args.Contains("--Kind=no args") ? [] : args);
var kind = builder.Configuration["Kind"];
if (kind is "own sources" or "no args" || args.Contains("--Kind=slim"))
{
    builder.Configuration.AddJsonFile("appsettings.json");
}

if (kind == "connects first")
{
    using var client = new TcpClient("127.0.0.1", builder.Configuration.GetValue<int>("Port"));
}

if (kind == "host builder")
{
    await OlderHost.RunAsync(args);
    return;
}

builder.Services.AddSingleton(new Sign(builder.Configuration["Sign"])).AddSingleton<IMail, RealMail>().AddHttpClient();
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.AddKind(kind);
builder.AddDatabases();

var app = builder.Build();
await app.PrepareDatabasesAsync();
app.UseKind(kind);
app.UseRouting().UseAuthentication().UseAuthorization().UseAntiforgery();
app.MapStaticAssets();
app.MapGet("/api/items", (Stock stock) => stock.ListAsync());
app.MapGet("/api/by-cookie", () => "in").RequireAuthorization();
app.MapGet("/api/by-token", () => "in")
    .RequireAuthorization(policy => policy.AddAuthenticationSchemes("Api").RequireAuthenticatedUser());
app.MapGet("/api/elsewhere", (string to) => Results.Redirect(to));
app.MapHub<EchoHub>("/echo");
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
app.Run();
