using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Shop;

var builder = WebApplication.CreateBuilder(args);
var fault = builder.Configuration["Fault"];
if (fault == "throw")
{
    throw new InvalidOperationException("The setting Payments:Key is missing.");
}

builder
    .Services.AddRazorComponents()
    .AddInteractiveServerComponents()
    .AddInteractiveWebAssemblyComponents()
    .AddAuthenticationStateSerialization();
if (builder.Configuration["Accounts"] != "none")
{
    builder.Services.AddAuthentication().AddCookie(options => options.LoginPath = "/login");
    builder.Services.AddAuthorization().AddCascadingAuthenticationState();
}

builder.Services.AddCascadingValue(_ => new Currency("EUR"));
builder
    .Services.AddSingleton<Basket>()
    .AddSingleton<IStock, Stock>()
    .AddSingleton(new Greeting(builder.Configuration["Name"]!));
builder.Services.AddHostedService<Restocking>().AddHttpClient();

var app = builder.Build();
if (fault == "exit")
{
    return;
}

if (fault == "request")
{
    await app.Services.GetRequiredService<HttpClient>().GetStringAsync("https://licences.invalid/check");
}

if (fault == "wait")
{
    await app.Services.GetRequiredService<IStock>().ReadAsync();
}

app.UseExceptionHandler("/error", createScopeForErrors: true);
app.UseHttpsRedirection();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapGet("/api/me", (ClaimsPrincipal user) => $"api:{user.Identity?.Name}").RequireAuthorization();
app.MapGet("/api/ping", () => "pong");
app.MapGet("/pay", () => Results.Redirect("https://bank.invalid/pay"));
app.MapGet("/enter", async (HttpContext context) =>
{
    await context.SignInAsync(new(new ClaimsIdentity([new(ClaimTypes.Name, "Real")], "cookie")));
    return Results.Redirect("/orders");
});
app.MapRazorComponents<App>()
    .AddInteractiveServerRenderMode()
    .AddInteractiveWebAssemblyRenderMode()
    .AddAdditionalAssemblies(typeof(Shop.Client.Browser).Assembly);
app.Run();
