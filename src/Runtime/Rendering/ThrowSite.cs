using System.Buffers.Binary;
using System.Reflection.Emit;

namespace StoryGen.Rendering;

/// <summary>What the method that threw works with, since a null reference does not say what was null.</summary>
internal static class ThrowSite
{
    private static readonly short[] WithToken = [OpCodes.Call.Value, OpCodes.Callvirt.Value, OpCodes.Ldfld.Value, OpCodes.Isinst.Value];

    /// <summary>The runtime's own frames do not count, since it throws on its caller's behalf.</summary>
    public static bool Uses(Exception error, Func<Type, bool> fits) =>
        new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()).FirstOrDefault(method => method?.Module != typeof(object).Module) is { DeclaringType: not null } site
        && site.GetParameters().Select(parameter => parameter.ParameterType).Concat(TypesIn(site)).Any(fits);

    // Without decoding each instruction: an operand that looks like one is hardly ever followed by a valid token.
    private static IEnumerable<Type> TypesIn(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        return Enumerable.Range(0, Math.Max(0, code.Length - sizeof(int)))
            .Where(at => WithToken.Contains(code[at]))
            .Select(at => TypeOf(method, BinaryPrimitives.ReadInt32LittleEndian(code.AsSpan(at + 1))))
            .OfType<Type>();
    }

    private static Type? TypeOf(MethodBase method, int token)
    {
        try
        {
            return method.Module.ResolveMember(token, method.DeclaringType?.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null) switch
            {
                MethodInfo called => called.ReturnType,
                FieldInfo field => field.FieldType,
                var other => other as Type,
            };
        }
        catch (Exception error) when (error is ArgumentException or BadImageFormatException or TypeLoadException or MissingMemberException or IOException)
        {
            return null;
        }
    }
}
