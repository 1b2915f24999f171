using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace Tests;

[TestClass]
public static class Server
{
    private static readonly WebApplicationFactory<Program> Factory = new();

    public static Uri Address => Factory.ClientOptions.BaseAddress;

    public static ConcurrentBag<int> Changes => Factory.Services.GetRequiredService<ConcurrentBag<int>>();

    [AssemblyInitialize]
    public static void Start(TestContext _)
    {
        Factory.UseKestrel(0);
        Factory.StartServer();
    }
}
