namespace Shop;

public static class Limits
{
    public const int Twice = Sizes.Base * 2;
}
