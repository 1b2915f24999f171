using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace StoryGen.Affected;

internal static class Instructions
{
    private const byte TwoBytes = 0xFE;

    private static readonly OperandType[] Operands = ListOperands();

    /// <summary>The types, members, signatures and strings that a method's code names, in order.</summary>
    public static List<Handle> HandlesIn(BlobReader code)
    {
        List<Handle> handles = [];
        while (code.RemainingBytes > 0)
        {
            var first = code.ReadByte();
            var operand = Operands[first == TwoBytes ? 256 + code.ReadByte() : first];
            if (
                operand
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineSig
                    or OperandType.InlineString
                    or OperandType.InlineTok
                    or OperandType.InlineType
            )
            {
                handles.Add(MetadataTokens.Handle(code.ReadInt32()));
                continue;
            }

            var length = operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 * code.ReadInt32(),
                _ => 4,
            };
            code.Offset += length;
        }

        return handles;
    }

    private static OperandType[] ListOperands()
    {
        var operands = new OperandType[512];
        foreach (var code in typeof(OpCodes).GetFields().Select(field => field.GetValue(null)).OfType<OpCode>())
        {
            operands[((code.Size - 1) * 256) + (code.Value & 0xFF)] = code.OperandType;
        }

        return operands;
    }
}
