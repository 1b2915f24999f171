namespace Shop;

public partial class Price
{
    protected int Spare;

    private sealed class Part
    {
        public override string ToString() => "part";
    }
}
