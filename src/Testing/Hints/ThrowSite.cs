using System.Reflection.Emit;

namespace StoryGen.Testing;

/// <summary>What the method that threw works with, since a null reference does not say what was null.</summary>
internal static class ThrowSite
{
    /// <summary>The runtime's own frames do not count, since it throws on its caller's behalf.</summary>
    public static bool Uses(Exception error, Func<Type, bool> fits) =>
        new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.Module != typeof(object).Module)
            is { DeclaringType: not null } site
        && site.GetParameters().Select(parameter => parameter.ParameterType).Concat(TypesIn(site)).Any(fits);

    private static IEnumerable<Type> TypesIn(MethodBase method) =>
        MethodCode
            .TokensAfter(method, OpCodes.Call, OpCodes.Callvirt, OpCodes.Ldfld, OpCodes.Isinst)
            .Select(token => TypeOf(method, token))
            .OfType<Type>();

    private static Type? TypeOf(MethodBase method, int token)
    {
        try
        {
            return method.Module.ResolveMember(
                token,
                method.DeclaringType?.GetGenericArguments(),
                method.IsGenericMethod ? method.GetGenericArguments() : null
            ) switch
            {
                MethodInfo called => called.ReturnType,
                FieldInfo field => field.FieldType,
                var other => other as Type,
            };
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or BadImageFormatException
                        or TypeLoadException
                        or MissingMemberException
                        or IOException
            )
        {
            return null;
        }
    }
}
