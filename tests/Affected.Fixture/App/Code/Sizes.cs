namespace Shop;

public static class Sizes
{
    public const int Base = 2;
}
