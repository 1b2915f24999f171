namespace StoryGen.Settings;

/// <summary>What Playwright's run settings and variables ask for. They are the same for the whole process.</summary>
internal sealed record BrowserSettings
{
    /// <summary>Set by the part that knows the test platform's files, before the first session starts.</summary>
    public static Lazy<BrowserSettings> Source { private get; set; } = new(new BrowserSettings());

    /// <summary>Throws if the settings cannot be read.</summary>
    public static BrowserSettings Current => Source.Value;

    public string BrowserName { get; init; } = BrowserType.Chromium;

    public string TestIdAttribute { get; init; } = "data-testid";

    public BrowserTypeLaunchOptions LaunchOptions { get; init; } = new();

    public BrowserNewContextOptions ContextOptions { get; init; } = new();

    public float? ActionMilliseconds { get; init; }

    public float? NavigationMilliseconds { get; init; }

    public float? ExpectMilliseconds { get; init; }

    public string DefaultLocale => ContextOptions.Locale ?? "en-US";

    public Viewport DefaultViewport =>
        ContextOptions.ViewportSize is { Width: > 0 } size ? new(size.Width, size.Height) : new(1200, 900);

    public TimeSpan ExpectTimeout =>
        ExpectMilliseconds switch
        {
            null => TimeSpan.FromSeconds(5),
            0 => Timeout.InfiniteTimeSpan,
            { } milliseconds => TimeSpan.FromMilliseconds(milliseconds),
        };
}
