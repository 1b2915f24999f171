namespace Shop;

public sealed record Dish(string Title);
