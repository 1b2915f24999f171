namespace Shop;

public partial class Price
{
    private static string Text => "each";
}
