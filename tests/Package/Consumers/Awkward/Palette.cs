namespace Shop.Components.Awkward;

public sealed class Palette
{
    public string Name { get; set; } = default!;
}
