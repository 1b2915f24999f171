namespace Consumer;

[Stories("Assets/WebApp")]
public static partial class WebAppStories
{
    static Meta<WebApp.WebAppProbe> Meta => new() { Tags = ["assets"] };

    public static Story<WebApp.WebAppProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "webapp") });
}

[Stories("Assets/Client")]
public static partial class ClientStories
{
    static Meta<WebApp.Client.ClientProbe> Meta => new() { Tags = ["assets"] };

    public static Story<WebApp.Client.ClientProbe> Loaded => Meta.Story(new() { Play = t => AssetChecks.AllLoadedAsync(t, "client") });
}

[Stories("Pages/Server")]
public static partial class ServerPageStories
{
    static Meta<WebApp.ServerPage> Meta => new() { Tags = ["assets"] };

    public static Story<WebApp.ServerPage> Interactive => Meta.Story(new() { Play = AssetChecks.CountsClicksAsync });
}

[Stories("Pages/WebAssembly")]
public static partial class WebAssemblyPageStories
{
    static Meta<WebApp.Client.WebAssemblyPage> Meta => new() { Tags = ["assets"] };

    public static Story<WebApp.Client.WebAssemblyPage> Interactive => Meta.Story(new() { Play = AssetChecks.CountsClicksAsync });
}

[Stories("Pages/Auto")]
public static partial class AutoPageStories
{
    static Meta<WebApp.Client.AutoPage> Meta => new() { Tags = ["assets"] };

    public static Story<WebApp.Client.AutoPage> Interactive => Meta.Story(new() { Play = AssetChecks.CountsClicksAsync });
}
