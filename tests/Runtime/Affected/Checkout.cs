using System.Reflection;
using StoryGen.Affected;

namespace Specs.Affected;

/// <summary>
/// A repository of the sources of <c>tests/Affected.Fixture</c>. A test commits their past, and then has them as they
/// were compiled, so it needs no build.
/// </summary>
internal sealed class Checkout : IDisposable
{
    public static readonly string Assembly = typeof(Checkout)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(data => data.Key == "AffectedFixture")
        .Value!;

    private static readonly string Sources = Path.GetFullPath("../../../../..", Assembly);
    private static readonly string[] Titles =
    [
        "Badge",
        "ByName",
        "Card",
        "Chart",
        "Counted",
        "Map",
        "Menu",
        "Price",
        "Scanner",
        "Served",
        "Site",
    ];

    /// <param name="past">Files as the commit has them, where null is a file that it lacks.</param>
    public Checkout(params (string File, string? Text)[] past)
    {
        Restore();
        foreach (var (file, text) in past)
        {
            Write(file, text);
        }

        Git("init");
        Git("add", "--all");
        Git(
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgSign=false",
            "commit",
            "--message",
            "The past"
        );
        Array.ForEach(past, each => Write(each.File, null));
        Restore();
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("storygen café ").FullName;

    public static string Read(string file) => File.ReadAllText(Path.Join(Sources, file));

    /// <summary>A file that differs from its past in its layout only.</summary>
    public static (string, string?) Touched(string file) => (file, Read(file) + "\n");

    public static string? Why(AffectedTests affected, string title) =>
        affected.Why($"Shop.Stories.{title}Stories", IdOf(title));

    /// <summary>The titles of the stories that run, or the reason why all do.</summary>
    public string Affected(string revision = "HEAD", bool isHotReloaded = false) =>
        Find(revision, isHotReloaded) is var found && found.Everything is { } why
            ? $"All: {why}"
            : string.Join(' ', Titles.Where(title => Why(found, title) is not null));

    public AffectedTests Find(string revision = "HEAD", bool isHotReloaded = false) =>
        new(revision, Assembly, Path.Join(Root, "Stories"), Titles.Select(IdOf), isHotReloaded);

    public void Git(params string[] args)
    {
        var (code, _, errors) = new Git(Root).Run(args);
        Assert.AreEqual(0, code, errors);
    }

    public void Write(string file, string? text)
    {
        var path = Path.Join(Root, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Delete(path);
        if (text is not null)
        {
            File.WriteAllText(path, text);
        }
    }

    public void Dispose()
    {
        // Git's objects are read-only, which stops Windows from deleting them.
        Array.ForEach(Directory.GetFiles(Root, "*", SearchOption.AllDirectories), file =>
            File.SetAttributes(file, FileAttributes.Normal)
        );
        Directory.Delete(Root, recursive: true);
    }

    private static string IdOf(string title) => $"{title.ToLowerInvariant()}--plain";

    private void Restore()
    {
        var files = Directory
            .EnumerateFiles(Sources, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Sources, file));
        foreach (
            var file in files.Where(file =>
                !file.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj")
            )
        )
        {
            Write(file, Read(file));
        }
    }
}
