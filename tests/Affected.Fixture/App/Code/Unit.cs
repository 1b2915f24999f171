namespace Shop;

public enum Unit
{
    Dozen = 12,
}
