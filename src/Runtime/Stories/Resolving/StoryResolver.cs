using StoryGen.Infrastructure;

namespace StoryGen.Stories;

/// <summary>Evaluates an entry's code, and fails it if the code holds anything that the compiler did not see.</summary>
internal static class StoryResolver
{
    private const string Remedy =
        "Write it in place in the story's declaration, with constant names, outside any loop, condition or helper.";

    private static readonly string[] IndexOnlyTags = ["manifest", "play-fn", "test-fn"];
    private static readonly ConditionalWeakTable<StoryClass, Seen> SeenByClass = [];

    public static ResolvedStory Resolve(
        StoryClass stories,
        StoryEntry entry,
        IReadOnlyList<Annotations> project,
        Annotations? overrides = null
    )
    {
        var binding = entry.Binding;
        var seen = SeenByClass.GetValue(stories, type => new(type));
        var owner = binding.CreateOwner();
        var story = binding.CreateStory(owner)
            ?? throw new StoryException(
                $"{entry.ExportName} is null. If it is a field, declare it after the fields that it uses, or make it "
                    + "a property."
            );
        var storyId = entry.ParentId ?? entry.Id;
        Require(story.Tests.FirstOrDefault(test => !seen.HasChained(storyId, test)), $"The story {entry.ExportName}");

        var tests = binding.List is { } list
            ? Evaluate(list, owner, seen).Chains[binding.Element].DeclaredTests
            : story.Tests;
        if (entry == seen.FirstTest)
        {
            foreach (var unread in stories.TestLists.Where(seen.IsUnread))
            {
                Evaluate(unread, owner, seen);
            }
        }

        var test = binding.Test is null
            ? null
            : tests.Where(declared => declared.Path == binding.Test && declared.Row == binding.Row).ToArray() switch
            {
                [var only] => only,
                [] => throw new StoryException(
                    $"The compiler saw the test \"{binding.Test}\", but {entry.ExportName} does not hold it when it "
                        + $"runs. {Remedy}"
                ),
                _ => throw new StoryException(
                    $"{entry.ExportName} holds the test \"{binding.Test}\" more than once, and only one could run. "
                        + "Give each its own name."
                ),
            };

        CheckLabels(entry, story, test, project);
        var resolved = new ResolvedStory(stories.Type, entry, story, test, project, overrides)
        {
            HasTests = seen.HasTests(storyId),
            Parent = owner as IStoryParent,
        };
        if (
            entry.ParentId is null
            && overrides is null
            && resolved.Modes.FirstOrDefault(mode => mode.Value is not null && !seen.HasMode(storyId, mode.Key)).Key
                is { } unseen
        )
        {
            throw new StoryException(
                $"The story {entry.ExportName} has the mode \"{unseen}\", which the compiler did not see, so it would "
                    + $"never run. {Remedy}"
            );
        }

        return resolved;
    }

    private static Tests Evaluate(TestList list, object? owner, Seen seen)
    {
        var tests = list.Create(owner);
        if (tests.Chains.Count != list.Count)
        {
            throw new StoryException(
                $"{list.Name} holds {ValueText.Count(tests.Chains.Count, "item")}, but the compiler saw {list.Count}, "
                    + $"so some tests would never run. {Remedy}"
            );
        }

        Require(
            tests
                .Chains.SelectMany(
                    (chain, element) => chain.DeclaredTests.Where(test => !seen.HasListed(list, element, test))
                )
                .FirstOrDefault(),
            list.Name
        );
        return tests;
    }

    private static void Require(DeclaredTest? unseen, string holder)
    {
        if (unseen is not null)
        {
            var row = unseen.Row is { } index ? $" (row {index + 1})" : "";
            throw new StoryException(
                $"{holder} holds the test \"{unseen.Path}\"{row}, which the compiler did not see, so it would never "
                    + $"run. {Remedy}"
            );
        }
    }

    private static void CheckLabels(
        StoryEntry entry,
        IStory story,
        DeclaredTest? test,
        IReadOnlyList<Annotations> project
    )
    {
        if (entry.ParentId is null && story.Name is { } name && name != entry.Name)
        {
            throw new StoryException(
                $"The story {entry.ExportName} has the name \"{name}\", which the compiler did not see. {Remedy}"
            );
        }

        IEnumerable<string> storyTags =
        [
            "dev",
            "test",
            .. project.Append(story.Meta).Concat(story.Levels).SelectMany(level => level.Tags),
        ];
        var tags = Merge
            .Tags(
                test is null ? storyTags : [.. storyTags, "!autodocs", .. test.Levels.SelectMany(level => level.Tags)]
            )
            .ToHashSet();
        tags.SymmetricExceptWith(entry.Tags);
        tags.ExceptWith(entry.Binding.Mode is null ? IndexOnlyTags : [.. IndexOnlyTags, "autodocs"]);
        if (tags.Count > 0)
        {
            throw new StoryException(
                $"The tags of {entry.ExportName} differ from those that the compiler saw, in {ValueText.OfAll(tags)}, "
                    + $"so filters would pick the wrong tests. {Remedy}"
            );
        }
    }

    private sealed class Seen(StoryClass stories)
    {
        private readonly HashSet<(object? Holder, string? Path, int? Row)> _tests =
        [
            .. stories.Entries.SelectMany(Keys),
        ];
        private readonly HashSet<(string?, string?)> _modes =
        [
            .. stories.Entries.Select(entry => (entry.ParentId, entry.Binding.Mode)),
        ];
        private readonly HashSet<string?> _tested =
        [
            .. stories.Entries.Where(entry => entry.Binding.Test is not null).Select(entry => entry.ParentId),
        ];
        private readonly HashSet<TestList?> _lists = [.. stories.Entries.Select(entry => entry.Binding.List)];

        /// <summary>Answers for the lists that gave no entry of their own.</summary>
        public StoryEntry? FirstTest { get; } = stories.Entries.FirstOrDefault(entry => entry.Tags.Contains("test"));

        public bool HasChained(string storyId, DeclaredTest test) => _tests.Contains((storyId, test.Path, test.Row));

        // An element that starts from a story also holds the tests chained to that story.
        public bool HasListed(TestList list, int element, DeclaredTest test) =>
            _tests.Contains(((list, element), test.Path, test.Row)) || _tests.Contains((null, test.Path, test.Row));

        public bool HasTests(string storyId) => _tested.Contains(storyId);

        public bool HasMode(string storyId, string mode) => _modes.Contains((storyId, mode));

        public bool IsUnread(TestList list) => !_lists.Contains(list);

        private static IEnumerable<(object?, string?, int?)> Keys(StoryEntry entry) =>
            entry.Binding switch
            {
                { Test: null } => [],
                { List: { } list } binding => [((list, binding.Element), binding.Test, binding.Row)],
                var binding => [(entry.ParentId, binding.Test, binding.Row), (null, binding.Test, binding.Row)],
            };
    }
}
