using System.ComponentModel;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>Matches an address against one component's <c>@page</c> routes, as the router would.</summary>
internal static class RouteValues
{
    public static IEnumerable<string> TemplatesOf(Type component) =>
        component.GetCustomAttributes<RouteAttribute>(inherit: false).Select(route => route.Template);

    /// <summary>The component's route parameters, or null if no route of its fits.</summary>
    public static Dictionary<string, object?>? Match(Type component, Uri url)
    {
        RouteTemplate[] templates = [.. TemplatesOf(component).Select(TemplateParser.Parse)];
        return templates
            .OrderBy(RoutePrecedence.ComputeInbound)
            .Select(template => Match(component, template, templates, url))
            .FirstOrDefault(values => values is not null);
    }

    private static Dictionary<string, object?>? Match(
        Type component,
        RouteTemplate template,
        RouteTemplate[] all,
        Uri url
    )
    {
        var found = new RouteValueDictionary();
        if (!new TemplateMatcher(template, []).TryMatch(PathString.FromUriComponent(url), found))
        {
            return null;
        }

        // Parameters of the component's other routes are reset, as the router does.
        Dictionary<string, object?> values = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in all.SelectMany(route => route.Parameters).Select(parameter => parameter.Name!))
        {
            if (ComponentParameters.Of(component).TypeOf(name) is not { } type)
            {
                continue;
            }

            try
            {
                values[name] =
                    found.GetValueOrDefault(name) is not string text
                        ? (type.IsValueType ? Activator.CreateInstance(type) : null)
                    : type.IsAssignableFrom(typeof(string)) ? text
                    : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
            }
            catch (Exception error) when (error is ArgumentException or FormatException or NotSupportedException)
            {
                return null;
            }
        }

        return values;
    }
}
