using System.Reflection;
using System.Reflection.Emit;

namespace Priocheck.Tests.Model;

/// <summary>
/// Finds out from an assembly's instructions who uses what, so that names which merely look alike do not count.
/// </summary>
internal static class CompiledCode
{
    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<short, OpCode> OpCodesByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>For each method and field, the outermost types whose code mentions it.</summary>
    public static ILookup<MemberInfo, Type> Users(Assembly assembly)
    {
        var uses =
            from type in assembly.GetTypes()
            from method in type.GetMembers(Declared).OfType<MethodBase>()
            from member in Mentions(method)
            select (Member: member, User: Outermost(type));
        return uses.Distinct().ToLookup(use => use.Member, use => use.User);
    }

    public static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<MemberInfo> Mentions(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        int offset = 0;
        while (offset < code.Length)
        {
            int value = code[offset] == TwoBytePrefix ? (TwoBytePrefix << 8) | code[offset + 1] : code[offset];
            var instruction = OpCodesByValue[(short)value];
            offset += instruction.Size;
            if (instruction.OperandType is OperandType.InlineMethod or OperandType.InlineField)
            {
                int token = BitConverter.ToInt32(code, offset);
                yield return method.Module.ResolveMember(token, typeArguments, methodArguments)!;
            }

            offset += OperandSize(instruction.OperandType, code, offset);
        }
    }

    private static int OperandSize(OperandType operand, byte[] code, int offset) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, offset)),
            _ => 4,
        };
}
