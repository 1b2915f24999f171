using System.Buffers.Binary;
using System.Reflection.Emit;

namespace StoryGen.Primitives;

internal static class MethodCode
{
    /// <summary>
    /// The metadata tokens that follow these operations. Instructions are not decoded, so some may name nothing.
    /// </summary>
    public static IEnumerable<int> TokensAfter(MethodBase method, params OpCode[] operations)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        return Enumerable
            .Range(0, Math.Max(0, code.Length - sizeof(int)))
            .Where(at => operations.Any(operation => operation.Value == code[at]))
            .Select(at => BinaryPrimitives.ReadInt32LittleEndian(code.AsSpan(at + 1)));
    }
}
