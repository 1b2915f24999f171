namespace Shop.Stories;

internal sealed class Clock : TimeProvider;
