using System.Reflection;

namespace StoryGen.Affected.Benchmarks;

/// <summary>
/// Components in groups of four leaves and a panel that shows them. Each has ten stories, which only render.
/// </summary>
internal sealed class Library(string folder, int stories)
{
    public const string Stories = "Library.Stories";
    public const int StoriesInGroup = (LeavesInGroup + 1) * StoriesOfComponent;

    private const int LeavesInGroup = 4;
    private const int StoriesOfComponent = 10;

    private static readonly string Repository = typeof(Library)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(data => data.Key == "RepositoryRoot")
        .Value!;

    public void Write()
    {
        // With the checkout's build files, the package reference becomes its source.
        foreach (var file in (string[])["Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props"])
        {
            Write(file, $"""<Project><Import Project="{Path.Join(Repository, file)}" /></Project>""");
        }

        foreach (var file in (string[])[".gitignore", "global.json", "nuget.config"])
        {
            File.Copy(Path.Join(Repository, file), Path.Join(folder, file));
        }

        WriteProject("Library", """<FrameworkReference Include="Microsoft.AspNetCore.App" />""");
        WriteProject(
            Stories,
            """<PackageReference Include="StoryGen" /><PackageReference Include="MSTest" /><ProjectReference Include="../Library/Library.csproj" />"""
        );
        for (var group = 0; group < stories / StoriesInGroup; group++)
        {
            string[] leaves =
            [
                .. Enumerable.Range(group * LeavesInGroup, LeavesInGroup).Select(number => $"Leaf{number}"),
            ];
            Array.ForEach(leaves, leaf => WriteComponent(leaf, """<p role="status">Count: @Start</p>"""));
            WriteComponent($"Panel{group}", string.Concat(leaves.Select(leaf => $"""<{leaf} Start="Start" />""")));
        }
    }

    public void EditALeaf() => File.AppendAllText(Path.Join(folder, "Library", "Leaf0.razor"), "\n<hr />\n");

    private void WriteProject(string name, string items) =>
        Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk.Razor">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );

    private void WriteComponent(string name, string markup)
    {
        Write($"Library/{name}.razor", $"{markup}\n@code {{ [Parameter] public int Start {{ get; set; }} }}");
        var members = Enumerable
            .Range(0, StoriesOfComponent)
            .Select(start =>
                $"    public static Story<{name}> From{start} => Meta.Story(new() {{ Args = {{ Start = {start} }} "
                + $"}});\n"
            );
        Write(
            $"{Stories}/{name}Stories.cs",
            $$"""
            namespace Library.Stories;

            [Stories("{{name}}")]
            public partial class {{name}}Stories
            {
                static Meta<{{name}}> Meta => new();
            {{string.Concat(members)}}}
            """
        );
    }

    private void Write(string file, string text)
    {
        var path = Path.Join(folder, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }
}
