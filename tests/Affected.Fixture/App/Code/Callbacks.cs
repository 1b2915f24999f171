namespace Shop;

public static class Callbacks
{
    [Microsoft.JSInterop.JSInvokable]
    public static int Ping() => 1;
}
