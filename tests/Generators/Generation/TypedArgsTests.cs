using Microsoft.AspNetCore.Components;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StoryGen.Generators.Tests.Generation;

public sealed class TypedArgsTests
{
    [Fact]
    public void Args_are_stored_by_name_and_read_back()
    {
        var assembly = TestProject
            .Of(
                """
                public static class Use
                {
                    public static object?[] Run()
                    {
                        var args = new Meta<Button> { Args = { Label = "Save", OnClick = Fn(), ChildContent = "<b>" } }.Args;
                        return [args.Label, args["Label"], args.OnClick, args.ChildContent, args.Shortcut];
                    }
                }
                """
            )
            .Generate()
            .Load();

        var values = (object?[])assembly.GetType("Use")!.GetMethod("Run")!.Invoke(null, null)!;

        Assert.Equal(["Save", "Save", null], [values[0], values[1], values[4]]);
        Assert.IsType<Spy>(values[2]);
        Assert.Equal("<b>", Assert.IsType<ContentArg>(values[3]).ToString());
    }

    [Theory]
    [InlineData("EventCallback<int> X", "X = Fn((int x) => x)", null)]
    [InlineData("EventCallback? X", "X = Bind()", null)]
    [InlineData("Func<int, Task>? X", "X = Fn()", null)]
    [InlineData("Action? X", "X = null", null)]
    [InlineData("RenderFragment? X", "X = new MarkupString(\"<b>\")", null)]
    [InlineData("RenderFragment<int>? X", "X = n => builder => builder.AddContent(0, n)", null)]
    [InlineData("(int A, string? B)[]? X", "X = [(A: 1, B: null)]", null)]
    [InlineData("dynamic? X", "X = 1", null)]
    [InlineData("int @class", "@class = 1", null)]
    [InlineData("int Item", "Item = 1", null)]
    [InlineData("int value", "value = 1", null)]
    [InlineData("int Snapshot", "Snapshot = 1", null)]
    [InlineData("int AsDictionary", "[\"AsDictionary\"] = 1", null)]
    [InlineData("new int ToString", "[\"ToString\"] = 1", null)]
    [InlineData("int Größe", "Größe = 1", null)]
    [InlineData("int X", "X = \"a\"", "CS0029")]
    [InlineData("int X", "Y = 1", "CS0117")]
    [InlineData("required string X", "X = null", "CS8625")]
    [InlineData("[System.Diagnostics.CodeAnalysis.AllowNull] required string X", "X = null", null)]
    [InlineData("\n#nullable disable\nstring X", "X = null", null)]
    [InlineData("[Obsolete(\"Use \\\"Y\\\"\")] int X", "X = 1", "CS0618")]
    [InlineData("[Obsolete(\"Gone\", true)] int X", "", null)]
    public void A_parameter_gives_an_arg_of_the_right_type(string parameter, string args, string? complaint)
    {
        var attributes = parameter[..(parameter.StartsWith('[') ? parameter.IndexOf(']') + 1 : 0)];
        var generated = TestProject
            .Of(
                $"public class C : ComponentBase {{ [Parameter] {attributes} public {parameter[attributes.Length..]} "
                    + $"{{ get; set; }} }}"
            )
            .With("Use.cs", $"class Use {{ object Meta => new Meta<C> {{ Args = {{ {args} }} }}; }}")
            .Generate();

        Assert.Equal(complaint, generated.Complaints.SingleOrDefault()?.Id);
    }

    [Theory]
    [InlineData(
        "class B<T> : ComponentBase { [Parameter] public virtual T? X { get; set; } } class C : "
            + "B<int> { public override int X { get; set; } }",
        "C",
        "X = 1"
    )]
    [InlineData(
        "class B : ComponentBase { [Parameter] public int X { get; set; } } class C : "
            + "B { [Parameter] public new string? X { get; set; } }",
        "C",
        "X = \"a\""
    )]
    [InlineData(
        "class C<T, U> : ComponentBase where T : class, IList<U>, new() where U : "
            + "unmanaged { [Parameter] public T? X { get; set; } }",
        "C<List<int>, int>",
        "X = [1]"
    )]
    [InlineData(
        "class O<T> where T : notnull { public class C<U> : "
            + "ComponentBase { [Parameter] public Dictionary<T, U>? X { get; set; } } }",
        "O<int>.C<string?>",
        "X = new() { [1] = null }"
    )]
    [InlineData(
        "enum Size { Large } class C : ComponentBase { [Parameter] public Size X { get; set; } }",
        "C",
        "X = Size.Large"
    )]
    [InlineData(
        "class C : ComponentBase { enum Hidden; [Parameter] Hidden X { get; set; } [Parameter] public int Y { get; "
            + "set; } }",
        "C",
        "Y = 1"
    )]
    [InlineData(
        "[Obsolete] class C : ComponentBase { [Parameter] public int X { get; set; } }",
        "\n#pragma warning disable CS0612\nC\n#pragma warning restore CS0612\n",
        "X = 1"
    )]
    [InlineData("", "MudBlazor.MudDataGrid<string>", "Items = [\"a\"], Class = \"b\", RowClick = Fn()")]
    public void Any_component_has_args(string declarations, string component, string args) =>
        Assert.Empty(
            TestProject
                .Of($"{declarations} class Use {{ object Meta => new Meta<{component}> {{ Args = {{ {args} }} }}; }}")
                .Generate()
                .Complaints
        );

    [Theory]
    [InlineData(
        "object Use() => PortableStories.Compose<Button>(typeof(C), \"A\", new() { Args = { Label = \"a\" } });"
    )]
    [InlineData(
        "async Task<object> Use() => (await PortableStories.Compose<Button>(typeof(C), "
            + "\"A\").RunAsync()).Context.Args.OnClick;"
    )]
    [InlineData("object? Use(ComposedStory<Button> story) => story.Args.Label;")]
    [InlineData("object? Use(StoryContext<Button> t) => t.Args.Label;")]
    [InlineData("TestOptions<Button> Use => new() { Args = { Label = \"a\" } };")]
    [InlineData(
        "int Compose<T>() => 0; int Own => Compose<Button>(); object Use => new Meta<Button> { Args = { Label = \"a\" "
            + "} };"
    )]
    public void Args_need_no_meta_in_the_project(string members) =>
        Assert.Empty(TestProject.Of($"class C {{ {members} }}").Generate().Complaints);

    [Fact]
    public void Every_MudBlazor_component_compiles()
    {
        var components = typeof(MudBlazor.MudButton)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(IComponent)) && !type.IsNested)
            .ToList();
        var mentions = components.Select(
            (type, n) =>
                $"Meta<{type.FullName!.Split('`')[0]}{(type.IsGenericType ? $"<{string.Join(", ", type.GetGenericArguments().Select(_ => "int"))}>" : "")}> M{n} => new();"
        );

        var generated = TestProject.Of($"class Use {{ {string.Join("\n", mentions)} }}").Generate();

        Assert.True(generated.Driver.GetRunResult().GeneratedTrees.Length > 150);
        Assert.Empty(generated.ComplaintsInGeneratedCode);
    }

    [Fact]
    public void A_component_of_the_project_has_the_args_of_its_code_behind() =>
        Assert.Empty(
            TestProject
                .Of(
                    "class Use { object A => new Meta<C> { Args = { X = 1, Y = null } }; object B => new Meta<D> { "
                        + "Args = { [\"Z\"] = 1 } }; }"
                )
                .With(
                    "C.razor.cs",
                    "partial class C { [Parameter] public int X { get; set; } [Parameter] public D? Y { get; set; } }"
                )
                .With("C.razor", "<p></p>")
                .With("D.razor", "<p></p>")
                .Generate()
                .Complaints
        );

    [Fact]
    public void An_arg_has_its_parameters_summary()
    {
        var project = TestProject.Of(
            """
            class C : ComponentBase
            {
                /// <summary>
                /// Is &lt; <see cref="Y"/>,
                /// always.
                /// </summary>
                [Parameter] public int X { get; set; }

                /// <summary>Never <b> closed.</summary>
                [Parameter] public int Y { get; set; }

                object Meta => new Meta<C>();
            }
            """
        ) with
        {
            ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose),
        };

        var generated = project.Generate();

        Assert.Contains("/// <summary>Is &lt; <see cref=\"P:C.Y\" />, always.</summary>", generated.Code);
        Assert.Contains("/// <inheritdoc cref=\"P:C.Y\"/>", generated.Code);
        Assert.Empty(generated.ComplaintsInGeneratedCode);
    }
}
