namespace Shop;

public sealed class ListPrices : IPrices
{
    public int Of(int count) => count;
}
