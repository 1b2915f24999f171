namespace Shop;

public static class Unused
{
    public static int One() => 1;
}
