namespace Shop;

public static class Rounding
{
    public static string Rounded(this object value) => $"{value}";
}
