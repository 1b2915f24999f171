using System.Reflection.Metadata;

namespace StoryGen.Affected;

/// <summary>
/// Fills in what the code of one assembly's methods refers to, and where it uses reflection that cannot be followed.
/// </summary>
internal sealed class MethodReader(CompiledProject project, References references)
{
    private static readonly HashSet<string> GiveAnAssembly =
    [
        "get_Assembly",
        "GetAssembly",
        "GetExecutingAssembly",
        "GetEntryAssembly",
        "GetCallingAssembly",
    ];

    /// <summary>
    /// What can be done with an assembly without finding its types. Additional assemblies only have pages for the app
    /// to serve.
    /// </summary>
    private static readonly HashSet<string> Harmless =
    [
        "GetName",
        "get_FullName",
        "get_Location",
        "GetCustomAttribute",
        "GetCustomAttributes",
        "AddUserSecrets",
        "AddAdditionalAssemblies",
    ];

    private readonly HashSet<CodeType> _routed = [];
    private readonly HashSet<CodeType> _handsOutAssembly = [];

    public void Read(CodeType type, MethodDefinition method)
    {
        if (method.RelativeVirtualAddress == 0)
        {
            return;
        }

        var body = project.Image.GetMethodBody(method.RelativeVirtualAddress);
        type.Uses.UnionWith([
            .. references.Of(body.LocalSignature).Types,
            .. body.ExceptionRegions.SelectMany(region => references.Of(region.CatchType).Types),
        ]);

        // Razor writes a parameter's name, and then its value.
        string? parameter = null;
        var holdsAssembly = false;
        foreach (var handle in Instructions.HandlesIn(body.GetILReader()))
        {
            if (handle.Kind == HandleKind.UserString)
            {
                parameter = project.Metadata.GetUserString((UserStringHandle)handle);
                if (
                    parameter.Contains(".js", StringComparison.OrdinalIgnoreCase)
                    || parameter.Contains(".razor", StringComparison.OrdinalIgnoreCase)
                )
                {
                    type.Scripts.Add(parameter);
                }

                continue;
            }

            var used = references.Of((EntityHandle)handle);
            var isForRouter = parameter is "AppAssembly" or "AdditionalAssemblies" or "DefaultLayout" or "NotFoundPage";
            Use(
                type,
                used,
                isForRouter,
                isTypeOf: handle.Kind is HandleKind.TypeDefinition or HandleKind.TypeReference
            );
            if (
                used.Member is "GetTypeFromHandle"
                || (used.Member is null && handle.Kind != HandleKind.MethodDefinition)
            )
            {
                continue;
            }

            if (GiveAnAssembly.Contains(used.Member ?? ""))
            {
                holdsAssembly |= !isForRouter;
            }
            else if (!Harmless.Contains(used.Member ?? "") && (holdsAssembly || FindsTypes(used)))
            {
                type.Reflection ??= used.Member is null ? "an Assembly" : $"{used.Type.Split('.')[^1]}.{used.Member}";
            }
            else
            {
                (holdsAssembly, parameter) = (
                    false,
                    used.Member is "AddComponentParameter" or "AddAttribute" ? null : parameter
                );
            }
        }

        type.Reflection ??= holdsAssembly ? "an Assembly" : null;
    }

    /// <summary>A parameter that only has the name of a router's may be anything.</summary>
    public void Finish()
    {
        foreach (var type in _routed.Where(type => !type.Outermost.WithNested.Any(part => part.Is(TypeRoles.Router))))
        {
            type.Uses.UnionWith(type.RoutesTo);
        }

        foreach (
            var type in _handsOutAssembly.Where(type =>
                !type.Outermost.WithNested.Any(part => part.Is(TypeRoles.Router))
            )
        )
        {
            type.Reflection ??= "an Assembly";
        }
    }

    private static bool FindsTypes(Reference used) =>
        used is { IsOwn: false, Member: { } member }
        && (
            used.Type
                is "System.Reflection.Assembly"
                    or "System.Reflection.Module"
                    or "System.Runtime.Remoting.ObjectHandle"
                    or "Microsoft.Extensions.DependencyModel.DependencyContext"
            || (used.Type, member)
                is
                    ("System.Type", "GetType")
                    or
                    ("System.AppDomain", "Load" or "CreateInstanceAndUnwrap")
            || member.Replace("WebAssembly", "", StringComparison.Ordinal).Contains("Assembl", StringComparison.Ordinal)
        );

    private void Use(CodeType type, Reference used, bool isForRouter, bool isTypeOf)
    {
        // Its type argument only says which assembly to start.
        if (used is { Type: "StoryGen.StoryApp", Member: "From" })
        {
            type.Roles |= TypeRoles.StartsApp;
            return;
        }

        (isForRouter && isTypeOf ? type.RoutesTo : type.Uses).UnionWith(used.Types);
        type.Roles |=
            used.Member is "set_InApp" ? TypeRoles.InApp
            : used.NamesRouter ? TypeRoles.Router
            : TypeRoles.None;
        if (isForRouter)
        {
            (GiveAnAssembly.Contains(used.Member ?? "") ? _handsOutAssembly : _routed).Add(type);
        }
    }
}
