using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using StoryGen.Generators.Model;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Structure;

/// <summary>Checks what must be unique in a project, and the names that ids are made from.</summary>
internal static class IdRules
{
    // The reader returns the same model for a class that an edit left alone.
    private static readonly ConditionalWeakTable<ClassModel, StrongBox<CachedIndex>> Indexes = new();

    public static IEnumerable<Diagnostic> Check(ProjectReading project, ProjectFolder folder) =>
        DuplicateIds(project, folder)
            .Concat(SeveralPreviews(project, folder))
            .Concat(project.Classes.SelectMany(Names));

    private static IEnumerable<Diagnostic> DuplicateIds(ProjectReading project, ProjectFolder folder)
    {
        var claims = new List<Claim>();
        var docsIds = new HashSet<string>();
        foreach (
            var (model, findings) in project
                .Classes.Select(item => item.Reading)
                .Where(reading => reading.Model is not null)
        )
        {
            var index = IndexOf(model!, project.Preview.Level, folder);
            claims.AddRange(
                index.Entries.Select(entry => new Claim(
                    entry.Id,
                    OriginOf(entry),
                    entry.DisplayName,
                    findings.LocationOf(entry.Place)
                ))
            );
            if (index.DocsId is { } docsId && docsIds.Add(docsId))
            {
                claims.Add(
                    new(docsId, Origin: null, $"{index.Title} > Docs (autodocs)", findings.LocationOf(model!.Place))
                );
            }
        }

        var byId = claims.ToLookup(claim => claim.Id);

        // When two stories clash, so do all their tests and modes. One report is enough.
        var clashes =
            from claim in claims
            let rivals = byId[claim.Id]
            where rivals.Count() > 1 && (claim.Origin is null || byId[claim.Origin].Count() == 1)
            let other = rivals.First(rival => !ReferenceEquals(rival, claim))
            select Diagnostic.Create(
                Rules.DuplicateId,
                claim.Location,
                [other.Location],
                claim.Name,
                claim.Id,
                other.Name,
                Describe(other.Location, folder)
            );
        return clashes;

        static string? OriginOf(Entry entry) =>
            entry.Mode is null ? entry.Parent?.Id : entry.Id.Substring(0, entry.Id.LastIndexOf('@'));
    }

    public static ClassIndex IndexOf(ClassModel model, Level project, ProjectFolder folder)
    {
        var slot = Indexes.GetOrCreateValue(model);
        return slot.Value is { } cached && cached.Project == project && cached.Folder == folder
            ? cached.Index
            : (slot.Value = new(project, folder, ClassIndex.Of(model, project, folder))).Index;
    }

    private static IEnumerable<Diagnostic> SeveralPreviews(ProjectReading project, ProjectFolder folder) =>
        from preview in project.Previews.Select(item => item.Symbol)
        let other = project
            .Previews.Select(item => item.Symbol)
            .FirstOrDefault(symbol => !SymbolEqualityComparer.Default.Equals(symbol, preview))
        where other is not null
        select Diagnostic.Create(
            Rules.SeveralPreviews,
            preview.Locations[0],
            [other.Locations[0]],
            preview.Name,
            other.Name,
            Describe(other.Locations[0], folder)
        );

    private static IEnumerable<Diagnostic> Names(StoriesClass stories)
    {
        if (stories.Reading is not ({ } model, var findings))
        {
            yield break;
        }

        if (model.Title?.Contains('|') == true)
        {
            yield return Diagnostic.Create(Rules.PipeInTitle, findings.LocationOf(model.Place));
        }

        foreach (var export in model.Exports.Where(export => export.ExportName[0] is >= 'a' and <= 'z'))
        {
            yield return Diagnostic.Create(Rules.NotPascalCase, findings.LocationOf(export.Place), export.ExportName);
        }
    }

    private static string Describe(Location location, ProjectFolder folder) =>
        $"{folder.ImportPath(location.ToPlace().File)}:{location.ToPlace().Line}";

    private sealed record CachedIndex(Level Project, ProjectFolder Folder, ClassIndex Index);

    /// <summary>An entry's claim to an id, which it derives from the id of its origin.</summary>
    private sealed record Claim(string Id, string? Origin, string Name, Location Location);
}
