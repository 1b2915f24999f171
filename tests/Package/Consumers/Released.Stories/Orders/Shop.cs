namespace Released.Stories.Orders;

public sealed record Shop(string Name);
