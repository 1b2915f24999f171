namespace Shop;

public interface IPrices
{
    int Of(int count);
}
