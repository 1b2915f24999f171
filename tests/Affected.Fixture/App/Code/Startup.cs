namespace Shop;

internal static class Startup
{
    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void Run() => AppContext.SetSwitch("Shop", true);
}
