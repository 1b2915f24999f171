using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Razor;

/// <summary>What all of a project's <c>.razor</c> files are compiled with.</summary>
internal sealed record RazorSettings(string RootNamespace, EquatableArray<RazorSource> Imports, ParseOptions Options);

/// <summary>The class that Razor will make of a file, without its markup. It is parsed at first need.</summary>
internal sealed class RazorClass
{
    private static readonly string[] DefaultUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.Linq",
        "System.Threading.Tasks",
        "Microsoft.AspNetCore.Components",
    ];
    private static readonly string[] StoryWords =
    [
        "Stories",
        "Story",
        "Meta<",
        "Preview",
        "Args<",
        "Compose<",
        "TestOptions<",
    ];

    // Both generators ask, and with the same tree they share one compilation.
    private static readonly ConditionalWeakTable<SourceText, StrongBox<RazorClass>> Known = new();

    private readonly RazorSource _source;
    private readonly RazorSettings _settings;
    private readonly Lazy<SyntaxTree> _tree;

    private RazorClass(RazorSource source, RazorSettings settings)
    {
        (_source, _settings, Name) = (source, settings, Identifier(source.Name));
        _tree = new(() =>
            CSharpSyntaxTree.ParseText(Code(), (CSharpParseOptions)settings.Options, source.Path, Encoding.UTF8)
        );
        var text = source.Text.ToString();
        MayConcernStories = Array.Exists(StoryWords, text.Contains);
    }

    public string Name { get; }

    /// <summary>False only if its text shows that it neither declares stories nor uses args.</summary>
    public bool MayConcernStories { get; }

    /// <summary>Its path is the file's, and its members' mapped lines are their lines there.</summary>
    public SyntaxTree Tree => _tree.Value;

    public static RazorClass Of(RazorSource source, RazorSettings settings)
    {
        var slot = Known.GetOrCreateValue(source.Text);
        return slot.Value is { } known && known._source == source && known._settings == settings
            ? known
            : slot.Value = new(source, settings);
    }

    private static string Identifier(string name)
    {
        var prefix =
            name is [var first, ..]
            && !SyntaxFacts.IsIdentifierStartCharacter(first)
            && SyntaxFacts.IsIdentifierPartCharacter(first)
                ? "_"
                : "";
        return prefix
            + new string([
                .. name.Select(character => SyntaxFacts.IsIdentifierPartCharacter(character) ? character : '_'),
            ]);
    }

    private string Code()
    {
        List<RazorSource> files =
        [
            .. _settings
                .Imports.Where(imports => _source.Folder.StartsWith(imports.Folder, StringComparison.OrdinalIgnoreCase))
                .OrderBy(imports => imports.Folder.Length),
            _source,
        ];
        var @namespace = NamespaceOf(files);
        var code = new StringBuilder(@namespace.Length == 0 ? "" : $"namespace {@namespace};\n");
        foreach (var import in DefaultUsings.Select(name => $"global::{name}").Concat(All("using")))
        {
            code.Append("using ").Append(import).Append(";\n");
        }

        // "T where T : class" is a name and its constraints.
        List<string[]> typeParameters = [.. _source.File["typeparam"].Select(value => value.Split([' ', '\t'], 2))];
        code.Append(string.Join("\n", All("attribute")))
            .Append($"\npublic partial class @{Name}")
            .Append(typeParameters.Count == 0 ? "" : $"<{string.Join(", ", typeParameters.Select(parts => parts[0]))}>")
            .Append(" : ")
            .Append(
                string.Join(
                    ", ",
                    All("implements")
                        .Prepend(
                            All("inherits").LastOrDefault() ?? "global::Microsoft.AspNetCore.Components.ComponentBase"
                        )
                )
            )
            .Append(' ')
            .Append(string.Join(" ", typeParameters.SelectMany(parts => parts.Skip(1))))
            .Append("\n{");
        foreach (var (line, block) in _source.File.Blocks)
        {
            code.Append("\n#line ").Append(line).Append('\n').Append(block);
        }

        return code.Append("\n}").ToString();

        IEnumerable<string> All(string directive) => files.SelectMany(file => file.File[directive]);
    }

    // The nearest @namespace, or else the project's, and then the folders below it.
    private string NamespaceOf(List<RazorSource> files)
    {
        var declaring = files.FindLast(file => file.File["namespace"].Any());
        var root = declaring?.File["namespace"].Last() ?? _settings.RootNamespace;
        var folders = _source.Folder.Substring(declaring?.Folder.Length ?? 0);
        var segments = root.Split('.').Select(segment => segment.TrimStart('@')).Concat(folders.Split('/'));
        return string.Join(
            ".",
            segments.Where(segment => segment.Length > 0).Select(segment => $"@{Identifier(segment)}")
        );
    }
}
