using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Http;
using StoryGen.Tooling;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Code;

namespace StoryGen.Workbench.Scaffolding;

/// <summary>How a project's pages can be shown.</summary>
internal enum AppKind
{
    None,
    Server,

    /// <summary>WebAssembly alone, where no user can be signed in.</summary>
    Standalone,
}

/// <summary>
/// The first story file of one component. What cannot be guessed fails the story, with a message that names it.
/// </summary>
/// <param name="component">With no open type parameters.</param>
/// <param name="app">What the preview has.</param>
internal sealed class StoryDraft(Type component, AppKind app)
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // The project's own names may hide any other.
    private static readonly CSharpValues Values = new([], "global::");
    private static readonly Samples Samples = new(Values);

    private readonly List<string> _gaps = [];

    private IEnumerable<PropertyInfo> Properties =>
        Lineage(component).SelectMany(type => type.GetProperties(Any | BindingFlags.DeclaredOnly));

    private string? Route => Coverage.RoutesOf(component).OrderBy(template => template.Count('{')).FirstOrDefault();

    /// <summary>What a person has to fill in. Known once it is written.</summary>
    public IReadOnlyList<string> Gaps => _gaps;

    public string Write(string @namespace, string name, string alias, string title)
    {
        string[] options =
        [
            .. Route is { } route && app != AppKind.None ? InApp(route) : Alone().ToArray(),
            .. Reminder(name),
            "Tags = [\"autodocs\", \"scaffolded\"]",
        ];
        return $$"""
            namespace {{@namespace}};

            using {{alias}} = {{Values.NameOf(component)}};

            [Stories({{CSharpNames.Quote(title)}})]
            public partial class {{name}}
            {
                static Meta<{{alias}}> Meta => new()
                {
            {{string.Join('\n', options.Select(option => $"        {option},"))}}
                };

                public static Story<{{alias}}> Default => Meta.Story();
            }

            """.ReplaceLineEndings();
    }

    private static bool IsCallback(Type type) =>
        Addresses.Values.Plain(type).Name.Split('`')[0] is nameof(EventCallback) or nameof(Action) or "Func";

    private static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Prepend(type);

    private IEnumerable<string> Reminder(string name) =>
        _gaps.Count == 0
            ? []
            :
            [
                "BeforeEach = _ => throw new "
                    + $"InvalidOperationException({CSharpNames.Quote($"In {name}.cs, fill in {string.Join(" and ", _gaps)}. Then remove this BeforeEach.")})",
            ];

    private string[] InApp(string route) =>
        ["InApp = true", RouteOption(route), .. app == AppKind.Server ? User() : []];

    private string RouteOption(string template)
    {
        var query = Properties
            .Select(property =>
                property.GetCustomAttribute<SupplyParameterFromQueryAttribute>() is { } supplied
                    ? supplied.Name ?? property.Name
                    : null
            )
            .OfType<string>()
            .ToList();
        return $"{(query.Count == 0 ? "" : $"// Its query may hold {string.Join(", ", query.Select(name => CSharpNames.Quote(name)))}.\n        ")}Route = {CSharpNames.Quote(Samples.Route(template))}";
    }

    private IEnumerable<string> User()
    {
        var rules = component.GetCustomAttributes().OfType<IAuthorizeData>().ToList();
        if (rules.Count == 0 || component.GetCustomAttributes().OfType<IAllowAnonymous>().Any())
        {
            yield break;
        }

        const string Claims = "global::System.Security.Claims.";
        var roles = rules
            .Select(rule => rule.Roles?.Split(',')[0].Trim())
            .OfType<string>()
            .Select(role => $", new({Claims}ClaimTypes.Role, {CSharpNames.Quote(role)})");
        _gaps.AddRange(
            rules
                .Select(rule => rule.Policy)
                .OfType<string>()
                .Select(policy => $"the claims of User that the policy {policy} asks for")
        );
        if (Properties.Any(property => property.PropertyType.Name == "UserManager`1"))
        {
            _gaps.Add(
                "a loader that creates the signed-in user with UserManager, and that user's id as the NameIdentifier "
                    + "claim of User"
            );
        }

        yield return $"User = new(new {Claims}ClaimsIdentity([new({Claims}ClaimTypes.Name, "
            + $"\"dev@example.com\"){string.Concat(roles)}], \"Stories\"))";
    }

    private IEnumerable<string> Alone()
    {
        var cascading = Properties.Where(property => property.IsDefined(typeof(CascadingParameterAttribute))).ToList();
        if (Args() is { Count: > 0 } args)
        {
            yield return args.Sum(arg => arg.Length) < 100
                ? $"Args = {{ {string.Join(", ", args)} }}"
                : $"Args =\n        {{\n{string.Concat(args.Select(arg => $"            {arg},\n"))}        }}";
        }

        if (Route is { } route)
        {
            yield return RouteOption(route);
        }

        // Only a request has an HttpContext.
        if (cascading.Exists(property => property.PropertyType == typeof(HttpContext) && Samples.IsNeverNull(property)))
        {
            yield return "StaticRendering = true";
        }

        if (cascading.Where(Samples.IsNeverNull).Select(Cascade).OfType<string>().ToList() is { Count: > 0 } decorators)
        {
            yield return $"Decorators = [{string.Join(", ", decorators)}]";
        }

        foreach (var user in User())
        {
            yield return user;
        }
    }

    private List<string> Args()
    {
        var parameters = ComponentParameter
            .Of(component)
            .Where(parameter => !parameter.Property.IsDefined(typeof(ObsoleteAttribute)))
            .ToList();
        var names = parameters.Select(parameter => parameter.Property.Name).ToHashSet();
        var inRoute = string.Concat(Coverage.RoutesOf(component));
        List<string> args = [];
        foreach (
            var (property, byDefault) in parameters.Where(parameter =>
                !inRoute.Contains("{" + parameter.Property.Name, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            var (name, type) = (property.Name, property.PropertyType);
            var isNeeded =
                Samples.IsRequired(property)
                || byDefault is null or "" && Samples.IsNeverNull(property)
                || type == typeof(RenderFragment) && name is "ChildContent" or "Body";
            var isBound =
                name.EndsWith("Expression", StringComparison.Ordinal)
                && names.Contains(name[..^"Expression".Length] + "Changed");
            var code =
                name.EndsWith("Changed", StringComparison.Ordinal)
                && IsCallback(type)
                && names.Contains(name[..^"Changed".Length])
                    ? "Bind()"
                : IsCallback(type)
                    ? (isNeeded || !type.Name.StartsWith("Func", StringComparison.Ordinal) ? "Fn()" : null)
                : isNeeded && !isBound
                    ? Samples.Of(type, name)
                        ?? Gap($"Args.{name} ({StoryWorkspace.FormatType(type)})")
                        ?? (type.IsVisible ? "default!" : null)
                : null;
            args.AddRange(code is null ? [] : [$"{CSharpNames.Identifier(name)} = {code}"]);
        }

        return args;
    }

    private string? Cascade(PropertyInfo property)
    {
        var (type, name) = (property.PropertyType, property.GetCustomAttribute<CascadingParameterAttribute>()!.Name);

        // A run gives the first two, and Blazor's inputs do without the third.
        if (
            type == typeof(HttpContext)
            || type.IsAssignableTo(typeof(Task))
            || type == typeof(EditContext) && property.DeclaringType!.Assembly == type.Assembly
        )
        {
            return null;
        }

        var value = Samples.Of(type, property.Name);
        return value is null
            ? Gap($"Decorators, with what gives the cascading {StoryWorkspace.FormatType(type)}")
            : $"Wrap<{Values.NameOf(typeof(CascadingValue<>).MakeGenericType(type))}>(new() {{ [\"Value\"] = "
                + $"{(value.StartsWith("new ", StringComparison.Ordinal) ? value : $"({Values.NameOf(type)})({value})")}{(name is null ? "" : $", [\"Name\"] = {CSharpNames.Quote(name)}")} }})";
    }

    private string? Gap(string what)
    {
        _gaps.Add(what);
        return null;
    }
}
