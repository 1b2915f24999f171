using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using MS = Microsoft.VisualStudio.TestTools.UnitTesting;

namespace StoryGen.Generators.Tests.Generation;

public sealed class TestClassTests
{
    private const string Primary = "public static Story<Button> Primary => Meta.Story();";

    public static List<MethodInfo> TestsIn(Assembly assembly) =>
        [
            .. assembly
                .GetExportedTypes()
                .Where(type => type.IsDefined(typeof(MS.TestClassAttribute)))
                .SelectMany(type => type.GetMethods())
                .Where(method => method.IsDefined(typeof(MS.TestMethodAttribute))),
        ];

    public static string IdOf(MethodInfo test) =>
        test.GetCustomAttributes<MS.TestPropertyAttribute>().Single(property => property.Name == "StoryId").Value;

    [Fact]
    public void A_test_has_its_name_id_tags_and_place()
    {
        var project = TestProject
            .OfMembers(Primary)
            .With(
                "Forms/More.cs",
                "partial class ButtonStories\n{\nstatic Tests T => [Primary\n.Test(\"is wide\", new() { Tags = "
                    + "[\"slow\"] }, $body)];\n}"
            );

        var test = TestsIn(project.Generate().Load()).Single(test => IdOf(test) == "button--primary:is-wide");

        var attribute = test.GetCustomAttribute<MS.TestMethodAttribute>()!;
        Assert.Equal(
            ("Button > Primary > is wide", "/project/Forms/More.cs", 4),
            (attribute.DisplayName, attribute.DeclaringFilePath, attribute.DeclaringLineNumber)
        );
        Assert.Equal(
            ["dev", "test", "manifest", "slow", "test-fn"],
            test.GetCustomAttributes<MS.TestCategoryAttribute>().SelectMany(category => category.TestCategories)
        );
    }

    [Fact]
    public void Each_entry_runs_by_its_own_test_tag()
    {
        var generated = TestProject
            .OfMembers(
                """
                public static Story<Button> A => Meta.Story(new() { Tags = ["!test"] }).Test("off", $body).Test("on", new() { Tags = ["test"] }, $body);
                public static Story<Button> B => Meta.Story().Test("off", new() { Tags = ["!test"] }, $body);
                """
            )
            .Generate();

        Assert.Equal(5, generated.Entries.Count);
        Assert.Equal(["button--a:on", "button--b"], TestsIn(generated.Load()).Select(IdOf));
    }

    [Theory]
    [InlineData("", "0 MethodLevel")]
    [InlineData("[assembly: Parallelize(Workers = 3)]", "3 ClassLevel")]
    [InlineData("[assembly: DoNotParallelize]", null)]
    public void Tests_run_in_parallel_unless_the_project_chooses(string setting, string? expected)
    {
        var assembly = TestProject
            .OfMembers(Primary)
            .With("Settings.cs", $"using Microsoft.VisualStudio.TestTools.UnitTesting; {setting}")
            .Generate()
            .Load();

        Assert.Equal(
            expected,
            assembly.GetCustomAttribute<MS.ParallelizeAttribute>() is { } found
                ? $"{found.Workers} {found.Scope}"
                : null
        );
    }

    [Theory]
    [InlineData("", "FinishAsync")]
    [InlineData("[TestClass] public class Own { [AssemblyCleanup] public static void Mine() { } }", "Mine")]
    public void There_is_exactly_one_assembly_cleanup(string code, string expected)
    {
        var assembly = TestProject
            .OfMembers(Primary)
            .With("Own.cs", $"using Microsoft.VisualStudio.TestTools.UnitTesting; {code}")
            .Generate()
            .Load();

        Assert.Equal(
            expected,
            assembly
                .GetTypes()
                .SelectMany(type => type.GetMethods())
                .Single(method => method.IsDefined(typeof(MS.AssemblyCleanupAttribute)))
                .Name
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Without_MSTest_there_is_still_an_index(bool isReferenced)
    {
        var project = TestProject.OfMembers(Primary);
        project = isReferenced
            ? project with
            {
                Properties = project.Properties.Add("StoryGenTests", "False"),
            }
            : project with
            {
                References = project.References.RemoveAll(reference =>
                    reference.Display!.Contains("MSTest", StringComparison.Ordinal)
                ),
            };

        var generated = project.Generate();

        Assert.Equal(["button--primary"], generated.Ids);
        Assert.DoesNotContain("UnitTesting", generated.Code);
    }

    [Fact]
    public void A_project_without_the_runtime_gets_no_code()
    {
        var project = new TestProject { Files = [] };

        Assert.Empty(
            (
                project with
                {
                    References = project.References.RemoveAll(reference =>
                        reference.Display!.EndsWith("StoryGen.Core.dll", StringComparison.Ordinal)
                    ),
                }
            )
                .Generate()
                .Code
        );
    }

    [Fact]
    public void One_story_project_can_reference_another_and_see_its_internals()
    {
        const string Story = "public static Story<Button> Primary => Meta.Story(new() { Args = { Label = \"a\" } });";
        var first = (TestProject.OfMembers(Story) with { Name = "First.Stories" })
            .With("Friend.cs", "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"First_Stories\")]")
            .Generate()
            .Compilation.AsLibrary();

        var second = TestProject
            .Of(
                """
                [Stories("Second")] partial class Own { public static Story<Button> Large => ButtonStories.Primary.Extend(new() { Args = { Label = "b" } }); }
                """
            )
            .With(first) with
        {
            Name = "First_Stories",
        };

        Assert.Equal(["second--large"], second.Generate().Ids);
    }

    [Fact]
    public void Generated_code_needs_no_usings_and_no_comments()
    {
        var project = new TestProject
        {
            Files = [],
            ParseOptions = new(LanguageVersion.CSharp14, Microsoft.CodeAnalysis.DocumentationMode.Diagnose),
        }.With(
            "A.cs",
            """
            namespace App.System.StoryGen.Microsoft
            {
                [global::StoryGen.Stories]
                static partial class A
                {
                    public static global::StoryGen.Story<Button> One => new global::StoryGen.Meta<Button> { Args = { Label = "a" } }.Story();
                }
            }
            """
        );

        Assert.Equal(["a--one"], TestsIn(project.Generate().Load()).Select(IdOf));
    }
}
