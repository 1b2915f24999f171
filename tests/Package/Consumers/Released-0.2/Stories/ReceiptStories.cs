namespace Kiosk.Stories;

using Receipt = global::Kiosk.Receipt;

[Stories("Receipt")]
public partial class ReceiptStories
{
    static Meta<Receipt> Meta => new()
    {
        Tags = ["autodocs", "scaffolded"],
    };

    public static Story<Receipt> Default => Meta.Story();
}
