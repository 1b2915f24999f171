using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.Extensions.Hosting;

namespace StoryGen.Apps;

/// <summary>The user's app, as it lies on disk.</summary>
/// <param name="Anchor">A class of its assembly.</param>
/// <param name="ContentRoot">Where its settings and other files are.</param>
internal sealed record AppProject(Type Anchor, string ContentRoot)
{
    public const string SandboxAdvice =
        "Give it another in Settings, or write App = StoryApp.From<App>().InSandbox() in the preview.";

    private readonly Lazy<HashSet<string>> _usedMembers = new(() => ReadUsedMembers(Anchor.Assembly));

    /// <summary>Null outside the sandbox.</summary>
    public StorySandbox? Sandbox { get; init; }

    public bool StartsHostedServices { get; init; }

    public string EnvironmentName => Sandbox is null ? "Stories" : Environments.Development;

    public string Name => Anchor.Assembly.GetName().Name ?? "";

    /// <summary>How long its <c>Program.cs</c> may take to reach <c>app.Run()</c>.</summary>
    public TimeSpan StartLimit { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>Whether it is a WebAssembly app with no server, whose code runs only in a browser.</summary>
    public bool IsStandalone { get; } =
        Anchor.Assembly.GetReferencedAssemblies().Select(reference => reference.Name).ToArray() is var references
        && references.Contains("Microsoft.AspNetCore.Components.WebAssembly")
        && !references.Contains("Microsoft.AspNetCore");

    /// <summary>The assembly that answers its requests, if it has one.</summary>
    public Assembly? Server => IsStandalone ? null : Anchor.Assembly;

    /// <summary>Whether its own assembly calls a library's method, given as <c>Type.Method</c>.</summary>
    public bool Calls(string method) => _usedMembers.Value.Contains(method);

    /// <summary>Without its source, and in published output, the copies of its files serve.</summary>
    public static AppProject Find(Type anchor, Assembly stories)
    {
        var name = anchor.Assembly.GetName().Name;
        if (anchor.Assembly.EntryPoint is null || anchor.Assembly == stories)
        {
            throw new StoryException(
                $"App is {name}, which is not an app. Give StoryApp.From a class of the project that has Program.cs, "
                    + "such as its App component."
            );
        }

        var file = stories
            .GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(data => data.Key == $"StoryGen.Project.{name}")
            ?.Value;
        var isPublished =
            Directory.Exists(Path.Join(AppContext.BaseDirectory, "wwwroot"))
            && !File.Exists(Path.Join(AppContext.BaseDirectory, $"{name}.staticwebassets.runtime.json"));
        return new(anchor, File.Exists(file) && !isPublished ? Path.GetDirectoryName(file)! : AppContext.BaseDirectory);
    }

    private static HashSet<string> ReadUsedMembers(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .MemberReferences.Select(metadata.GetMemberReference)
                .Where(member => member.Parent.Kind == HandleKind.TypeReference)
                .Select(NameOf),
        ];

        string NameOf(MemberReference member) =>
            metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name)
            + $".{metadata.GetString(member.Name)}";
    }
}
