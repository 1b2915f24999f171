namespace Shop.Stories;

[Stories("Badge")]
public static partial class BadgeStories
{
    private static Meta<Badge> Meta => new();

    public static Story<Badge> Plain => Meta.Story();
}

[Stories("ByName")]
public static partial class ByNameStories
{
    private static Meta<ByName> Meta => new();

    public static Story<ByName> Plain => Meta.Story();
}

[Stories("Chart")]
public static partial class ChartStories
{
    private static Meta<Chart> Meta => new();

    public static Story<Chart> Plain => Meta.Story();
}

[Stories("Counted")]
public static partial class CountedStories
{
    private static Meta<Counted> Meta => new();

    public static Story<Counted> Plain => Meta.Story();
}

[Stories("Map")]
public static partial class MapStories
{
    private static Meta<Map> Meta => new();

    public static Story<Map> Plain => Meta.Story();
}

[Stories("Menu")]
public static partial class MenuStories
{
    private static Meta<Menu> Meta => new();

    public static Story<Menu> Plain => Meta.Story();
}

[Stories("Price")]
public static partial class PriceStories
{
    private static Meta<Price> Meta => new();

    public static Story<Price> Plain => Meta.Story();
}

[Stories("Scanner")]
public static partial class ScannerStories
{
    private static Meta<Scanner> Meta => new();

    public static Story<Scanner> Plain => Meta.Story();
}

[Stories("Site")]
public static partial class SiteStories
{
    private static Meta<Site> Meta => new();

    public static Story<Site> Plain => Meta.Story();
}

[Stories("Served")]
public static partial class ServedStories
{
    private static Meta<Home> Meta => new() { InApp = true };

    public static Story<Home> Plain => Meta.Story();
}
