namespace Shop;

[System.ComponentModel.TypeConverter(typeof(OrderConverter))]
public sealed class Order;
