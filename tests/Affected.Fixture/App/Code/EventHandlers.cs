namespace Shop;

[Microsoft.AspNetCore.Components.EventHandler("onswipe", typeof(EventArgs))]
public static class EventHandlers;
