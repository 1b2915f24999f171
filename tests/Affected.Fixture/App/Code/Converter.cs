namespace Shop;

public sealed class OrderConverter : System.ComponentModel.TypeConverter;
