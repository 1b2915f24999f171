namespace StoryGen.Journal;

/// <summary>A library whose non-public members StoryGen uses, and the versions of it that are known to work.</summary>
internal sealed record Dependency(string Name, Assembly Assembly, string WorkingVersions)
{
    public const BindingFlags AnyInstanceMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static Dependency Runtime => new(".NET", typeof(Task).Assembly, "10 and 11");

    public static Dependency Blazor => new("ASP.NET Core", typeof(ComponentBase).Assembly, "10 and 11");

    public static Dependency Playwright => new("Microsoft.Playwright", typeof(IPage).Assembly, "1.65");

    public static Dependency MockHttp => new("RichardSzalay.MockHttp", typeof(MockHttpMessageHandler).Assembly, "7");

    private string Version =>
        Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0]
        ?? $"{Assembly.GetName().Version}";

    private string Remedy =>
        $"It works with {Name} {WorkingVersions}. Update the StoryGen package, or go back to such a version.";

    /// <summary>A member of the type or of a base of it. Throws if there is none.</summary>
    public T Member<T>(Type type, string name)
        where T : MemberInfo =>
        type.GetMember(name, AnyInstanceMember).OfType<T>().FirstOrDefault()
        ?? throw Unsupported($"has no {type.Name}.{name}");

    /// <param name="difference">Completes "which …".</param>
    public StoryException Unsupported(string difference) =>
        new($"StoryGen cannot work with {Name} {Version}, which {difference}. {Remedy}");

    /// <summary>For a difference that no verdict depends on.</summary>
    public void Warn(string consequence) => Warnings.Add($"With {Name} {Version}, {consequence}. {Remedy}");
}
