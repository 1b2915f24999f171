namespace Shop;

public sealed class OrdersController : Microsoft.AspNetCore.Mvc.ControllerBase;
