using System.Globalization;
using System.Text;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Emit;

/// <summary>
/// Writes a class's entries in the format of Storybook's <c>index.json</c>, version 5: one to a line.
/// </summary>
internal static class IndexJson
{
    /// <summary>
    /// Parts sort by key. Classes that share a title share the key of their docs page, of which the build keeps one.
    /// </summary>
    public static IEnumerable<(string Key, string Json)> PartsOf(ClassIndex index)
    {
        if (index.DocsId is { } id)
        {
            var first = index.Entries[0];
            yield return (
                index.Title,
                Object(
                    id,
                    ("id", Text(id)),
                    ("title", Text(index.Title)),
                    ("name", Text("Docs")),
                    ("importPath", Text(first.ImportPath)),
                    ("type", Text("docs")),
                    ("tags", List(first.Tags)),
                    ("storiesImports", "[]")
                )
            );
        }

        if (index.Entries.Count > 0)
        {
            yield return (
                $"{index.Title}\n{IndexEmitter.HolderOf(index.Type)}",
                string.Join(",\n", index.Entries.Select(entry => Story(index.Title, entry)))
            );
        }
    }

    private static string Story(string title, Entry entry) =>
        Object(
            entry.Id,
            ("type", Text("story")),
            ("subtype", Text(entry.Parent is null ? "story" : "test")),
            ("id", Text(entry.Id)),
            ("name", Text(entry.Name)),
            ("title", Text(title)),
            ("importPath", Text(entry.ImportPath)),
            ("tags", List(entry.Tags)),
            ("parent", entry.Parent is null ? null : Text(entry.Parent.Id)),
            ("parentName", entry.Parent is null ? null : Text(entry.Parent.Name)),
            ("exportName", Text(entry.Export.ExportName))
        );

    private static string Object(string key, params (string Name, string? Json)[] fields) =>
        $"{Text(key)}:{{{string.Join(",", fields.Where(field => field.Json is not null).Select(field => $"\"{field.Name}\":{field.Json}"))}}}";

    private static string List(IEnumerable<string> items) => $"[{string.Join(",", items.Select(Text))}]";

    private static string Text(string text)
    {
        var json = new StringBuilder("\"");
        foreach (var character in text)
        {
            _ = character switch
            {
                '"' or '\\' => json.Append('\\').Append(character),

                // Metadata is UTF-8, which would lose half of a surrogate pair.
                < ' ' or (>= '\uD800' and <= '\uDFFF') => json.Append("\\u")
                    .Append(((int)character).ToString("x4", CultureInfo.InvariantCulture)),
                _ => json.Append(character),
            };
        }

        return json.Append('"').ToString();
    }
}
