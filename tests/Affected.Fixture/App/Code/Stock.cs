namespace Shop;

public interface IStock;

public sealed class Stock : IStock;
