using System.Text.Json.Nodes;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Stories;
using StoryGen.Testing;

namespace Specs;

/// <summary>Runs a story in the browser with chosen addons, to look at its whole result.</summary>
internal static class Runs
{
    public const string Plain = "sandbox--plain";

    public static string Results { get; } = Directory.CreateTempSubdirectory("storygen-results").FullName;

    public static StorySession Session => TestSession.For(typeof(Runs).Assembly).Runs;

    public static async Task<RunResult> RunAsync(
        IStoryAddon[] addons,
        StoryOptions<Counter>? last = null,
        string id = Plain,
        Preview? project = null,
        bool isPortable = false
    )
    {
        var (stories, entry) = Session
            .Project.GetClasses()
            .SelectMany(known => known.Entries.Select(item => (known, item)))
            .Single(found => found.item.Id == id);
        Preview[] previews =
        [
            .. addons.Select(addon => addon.Annotations!),
            new() { Tags = ["!test"] },
            project ?? new(),
        ];

        // One story runs many times at once, and each run's attachments need a folder of their own.
        var results = Path.Join(Results, Guid.NewGuid().ToString());
        return await Session.TestAsync(
            new(StoryResolver.Resolve(stories, entry, previews, last))
            {
                ResultsDirectory = results,
                IsPortable = isPortable,
            }
        );
    }

    public static Func<StoryContext, RenderFragment> Html(string markup) =>
        _ => builder => builder.AddMarkupContent(0, markup);

    extension(RunResult result)
    {
        public string Output => string.Join('\n', result.Log.Output);

        public RunResult Passed() =>
            result.Failed ? throw TestSession.For(typeof(Runs).Assembly).Explain(result) : result;

        /// <summary>It passed, and the next test can have its page as it is.</summary>
        public RunResult PassedCleanly()
        {
            Assert.DoesNotContain("new page", result.Passed().Output);
            return result;
        }

        /// <summary>It failed, and says each of these. A leading "!" is for what it must not say.</summary>
        public RunResult FailedWith(params string[] texts)
        {
            Assert.IsTrue(result.Failed, "The story passed, and must fail.");
            var message = string.Join('\n', result.Errors.Select(ErrorText.Describe)).ReplaceLineEndings("\n");
            foreach (var text in texts)
            {
                Assert.AreNotEqual(
                    text.StartsWith('!'),
                    message.Contains(text.TrimStart('!'), StringComparison.Ordinal),
                    $"{text}\n--- in ---\n{message}"
                );
            }

            return result;
        }

        public byte[] Attached(string name) =>
            File.ReadAllBytes(result.Attachments.Single(file => file.Name == name).Path);

        public JsonNode Json(string name) => JsonNode.Parse(result.Attached(name))!;
    }
}
