namespace StoryGen.Workbench.Catalog;

/// <summary>The embedded styles and scripts.</summary>
internal static class Assets
{
    private static readonly string[] Stylesheets =
    [
        "base.css",
        "sidebar.css",
        "canvas.css",
        "panels.css",
        "docs.css",
        "code.css",
    ];

    public static string Styles => string.Concat(Stylesheets.Select(Read));

    public static string Read(string name)
    {
        using var reader = new StreamReader(
            typeof(Assets).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return reader.ReadToEnd();
    }
}
