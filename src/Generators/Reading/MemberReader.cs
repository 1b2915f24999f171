using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>Turns the members of a class, from all its parts, into exports with their tests.</summary>
internal sealed class MemberReader
{
    private readonly Lazy<Instantiation> _instantiation;
    private readonly Findings _findings;
    private readonly ValueReader _values;
    private readonly LevelReader _levels;
    private readonly TestReader _tests;
    private readonly StoryReader _reader;
    private readonly ILookup<MemberKind, Member> _members;
    private readonly Dictionary<SyntaxNode, Story> _stories = [];

    public MemberReader(
        IReadOnlyList<TypeDeclarationSyntax> parts,
        Lazy<Instantiation> instantiation,
        Semantics semantics,
        Findings findings
    )
    {
        List<Member> members = [.. parts.SelectMany(Member.In)];
        (_instantiation, _findings) = (instantiation, findings);
        _values = new(semantics, findings, members);
        _levels = new(_values, findings);
        _tests = new(_values, _levels, findings);

        // Generated code could not name a member that is declared twice.
        var declarations = parts
            .SelectMany(part => part.Members)
            .Select(NameOf)
            .Concat(members.Select(member => member.Name))
            .ToLookup(name => name);
        _members = members.ToLookup(member =>
            Classify(member, semantics.KindOf(member.Type), declarations[member.Name].Count() > 1)
        );
        _reader = new(semantics, _values, _levels, _tests, findings, [.. _members[MemberKind.Meta]]);
    }

    public (EquatableArray<ExportModel> Exports, EquatableArray<TestListModel> TestLists, InstanceModel? Instance) Read(
        SyntaxToken className,
        CancellationToken cancellationToken
    )
    {
        var stories = new List<Story>();
        foreach (var member in _members[MemberKind.Story])
        {
            cancellationToken.ThrowIfCancellationRequested();
            stories.Add(_stories[member.Node] = new(member, _reader.Read(member)));
            if (member.IsPublic)
            {
                Export(_stories[member.Node], member.Name, rename: null);
            }
        }

        foreach (var meta in _members[MemberKind.Meta])
        {
            _levels.Read(meta.Value);
        }

        foreach (var list in _members[MemberKind.Exports])
        {
            ReadExports(list);
        }

        EquatableArray<TestListModel> testLists =
        [
            .. _members[MemberKind.Tests].Select(ReadTests).OfType<TestListModel>(),
        ];
        EquatableArray<ExportModel> exports =
        [
            .. stories.Where(story => story.Value is not null).SelectMany(ExportsOf),
        ];
        ReportLostTests();
        if (!_members.Contains(MemberKind.Meta) && !_reader.HasFoundation)
        {
            _findings.Report(ProblemKind.NoMeta, className, className.ValueText);
        }
        else if (stories.All(story => story.Names.Count == 0) && _findings.Problems.Count == 0)
        {
            _findings.Report(ProblemKind.NoStories, className, className.ValueText);
        }

        EquatableArray<string> ofInstance =
        [
            .. _members
                .Where(members => members.Key is not (MemberKind.Other or MemberKind.Preview))
                .SelectMany(members => members)
                .Where(member => !member.IsStatic && CanBeRead(member))
                .Select(member => member.Name),
        ];
        return (exports, testLists, ofInstance.Count == 0 ? null : new(_instantiation.Value.IsComponent, ofInstance));
    }

    private static string? NameOf(MemberDeclarationSyntax member) =>
        member switch
        {
            MethodDeclarationSyntax { ExplicitInterfaceSpecifier: null } method => method.Identifier.ValueText,
            BaseTypeDeclarationSyntax type => type.Identifier.ValueText,
            _ => null,
        };

    private bool CanBeRead(Member member) => member.IsStatic || _instantiation.Value.Obstacle is null;

    private MemberKind Classify(Member member, MemberKind kind, bool isAmbiguous)
    {
        if (kind is MemberKind.Other or MemberKind.Preview || (CanBeRead(member) && !isAmbiguous))
        {
            return kind;
        }

        if (!member.IsStatic && _instantiation.Value.Obstacle is var (reason, remedy))
        {
            _findings.Report(
                ProblemKind.NotStatic,
                member.Identifier,
                member.Name,
                $"it needs an instance of its class, which {reason}",
                $"Make it static, or {remedy}"
            );
        }

        _tests.Refuse(member.Node);
        return kind == MemberKind.Meta ? kind : MemberKind.Other;
    }

    private void Export(Story story, string name, ExpressionSyntax? rename)
    {
        if (StoryIds.Slug(StoryIds.NameFromExport(name)).Length == 0)
        {
            _findings.Report(
                ProblemKind.EmptyId,
                rename ?? (SyntaxNodeOrToken)story.Member.Identifier,
                "export name",
                name
            );
        }
        else if (!story.Names.ContainsKey(name))
        {
            story.Names[name] = _findings.PlaceOf(story.Member.Identifier, rename);
        }
    }

    private void ReadExports(Member list)
    {
        foreach (var element in Elements(list, "exports"))
        {
            var (root, calls) = element.Chain();
            if (calls.Count > 1 || calls.Any(call => call.MethodName() != "As"))
            {
                _findings.Report(ProblemKind.NotAStoryOfThisClass, element);
                _tests.Refuse(element);
            }
            else if (OwnStory(root) is { } story)
            {
                var rename = calls.FirstOrDefault()?.Argument("exportName", 0);
                Export(story, _values.Text(rename, "export name") ?? story.Member.Name, rename);
            }
        }
    }

    private TestListModel? ReadTests(Member list)
    {
        var elements = Elements(list, "tests");
        for (var index = 0; index < elements.Count; index++)
        {
            var (root, calls) = elements[index].Chain();
            if (calls.Find(call => !TestReader.DeclaresTests(call)) is { } other)
            {
                var isNewStory = other.MethodName() is "Story" or "Extend";
                _findings.Report(
                    isNewStory ? ProblemKind.NotAStoryOfThisClass : ProblemKind.UnreadableList,
                    other,
                    "tests"
                );
                _tests.Refuse(elements[index]);
                continue;
            }

            List<Story> stories = [.. Subjects(root).Select(OwnStory).OfType<Story>().Distinct()];
            if (stories.Count == 0)
            {
                _tests.Refuse(elements[index]);
                continue;
            }

            List<DeclaredTest> tests =
            [
                .. calls
                    .SelectMany(_tests.Read)
                    .Select(test => test with { Model = test.Model with { List = list.Name, Element = index } }),
            ];
            if (tests.Count > Limits.TestsPerStory)
            {
                _findings.Report(ProblemKind.OverLimit, root, $"{Limits.TestsPerStory} tests chained to one story");
                _tests.All.RemoveAll(test => elements[index].Contains(test.Call));
                continue;
            }

            stories.ForEach(story => story.ListedTests.AddRange(tests));
        }

        return new(list.Name, elements.Count);
    }

    /// <summary>The stories that an element of a <c>Tests</c> list starts with: one, or those of <c>Each</c>.</summary>
    private List<ExpressionSyntax> Subjects(ExpressionSyntax root)
    {
        if (root is not InvocationExpressionSyntax each || each.MethodName() != "Each")
        {
            return [root];
        }

        List<ExpressionSyntax>? subjects = [.. each.ArgumentList.Arguments.Select(argument => argument.Expression)];
        if (
            subjects is [var only]
            && _values.Follow(only)
                is CollectionExpressionSyntax
                    or ImplicitArrayCreationExpressionSyntax
                    or ArrayCreationExpressionSyntax
        )
        {
            subjects = _values.Elements(only, ProblemKind.UnreadableList, "stories");
        }

        if (subjects is [])
        {
            _findings.Report(ProblemKind.UnreadableList, each, "stories");
        }

        return subjects ?? [];
    }

    private List<ExpressionSyntax> Elements(Member list, string role)
    {
        if (list.Value is null)
        {
            _findings.Report(ProblemKind.UnreadableList, list.Identifier, role);
        }
        else if (_values.Elements(list.Value, ProblemKind.UnreadableList, role) is { } elements)
        {
            return elements;
        }

        _tests.Refuse(list.Node);
        return [];
    }

    private Story? OwnStory(ExpressionSyntax reference)
    {
        var member = _values.MemberOf(reference.Unwrap());
        if (member is not null && _stories.TryGetValue(member.Node, out var story))
        {
            return story;
        }

        if ((member is null || CanBeRead(member)) && !reference.IsMissing)
        {
            _findings.Report(ProblemKind.NotAStoryOfThisClass, reference);
        }

        return null;
    }

    private IEnumerable<ExportModel> ExportsOf(Story story)
    {
        var value = story.Value!;
        List<DeclaredTest> tests = [.. value.Tests, .. story.ListedTests];
        _findings.Stories.Add((story.Member, value, story.Names.Count > 0));
        if (story.Names.Count == 0)
        {
            // Another story may carry the chained tests, as an alias does. Nothing carries the listed ones.
            foreach (var test in story.ListedTests.Where(test => test.Model.Row is null or { Index: 0 }))
            {
                ReportLost(test, story);
            }

            return [];
        }

        _findings.Runs.AddRange(tests.Select(test => (story.Member, value, test)));
        if (
            story.Names.Keys.All(name => StoryIds.NameFromExport(name) == value.Merged.Name)
            && value.Levels[^1].Source is { } options
            && story.Member.Node.Contains(options)
        )
        {
            _findings.Report(
                ProblemKind.RedundantName,
                options.Settings().Last(setting => setting.Name == "Name").Value.Parent!,
                value.Merged.Name!
            );
        }

        EquatableArray<TestModel> models = [.. tests.Select(test => test.Model)];
        return story.Names.Select(name => new ExportModel(
            name.Key,
            story.Member.Name,
            value.Merged,
            name.Value,
            models
        ));
    }

    private void ReportLostTests()
    {
        HashSet<InvocationExpressionSyntax> settled =
        [
            .. _findings.Runs.Select(run => run.Test.Call),
            .. _stories.Values.SelectMany(story => story.ListedTests).Select(test => test.Call),
        ];
        foreach (var test in _tests.All.Where(test => settled.Add(test.Call)))
        {
            if (
                test
                    .Call.Ancestors()
                    .Select(node => _stories.TryGetValue(node, out var story) ? story : null)
                    .FirstOrDefault(story => story is not null) is
                { } owner
            )
            {
                ReportLost(test, owner);
            }
            else
            {
                // The test is on a base in another class, which must vouch for it.
                _findings.SeenCalls.Remove(test.Call);
            }
        }
    }

    private void ReportLost(DeclaredTest test, Story story)
    {
        var isReplaced = test.Model.List is null && story.Value?.Tests.Contains(test) == false;
        var (reason, remedy) = isReplaced
            ? ("a later call makes a new story, which does not inherit tests", "Move the test to the end of the chain")
            : ($"'{story.Member.Name}' is not exported", "Make it public, or add it to an Exports list");
        _findings.Problems.Add(
            new(
                ProblemKind.TestNeverExported,
                test.Call.Expression.LastName()!.GetLocation(),
                test.Model.Path,
                reason,
                remedy
            )
            {
                Related = isReplaced ? null : story.Member.Identifier.GetLocation(),
            }
        );
    }

    private sealed class Story(Member member, StoryValue? value)
    {
        public Member Member => member;

        public StoryValue? Value => value;

        public SortedDictionary<string, Place> Names { get; } = new(StringComparer.Ordinal);

        public List<DeclaredTest> ListedTests { get; } = [];
    }
}
