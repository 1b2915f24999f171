var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents();
var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<WebApp.ServerPage>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode();
app.Run();
