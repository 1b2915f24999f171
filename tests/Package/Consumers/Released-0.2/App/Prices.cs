namespace Kiosk;

public sealed record Prices(string Currency, string Environment);
