using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents();
builder.Services.AddSingleton<IStock, Stock>();
var app = builder.Build();
app.MapRazorComponents<App>().AddAdditionalAssemblies(typeof(IStock).Assembly);
app.Run();
