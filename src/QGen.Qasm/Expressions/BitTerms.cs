using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm;

/// <summary>Goes between an integer expression and its binary digits.</summary>
internal static class BitTerms
{
    /// <summary>Whether a digit is 1, in two's complement.</summary>
    public static ClassicalExpression At(ClassicalExpression term, int index)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return term switch
        {
            IntegerConstant(var value) => Conditions.Of(!(value >> index).IsEven),
            RegisterValue(var bits) => index < bits.Count ? new BitValue(bits[index]) : Conditions.Never,
            Conversion { Operand.Type: ExpressionType.Boolean } bit => index == 0 ? bit.Operand : Conditions.Never,
            Wrap { IsSigned: false } low when index >= low.Width => Conditions.Never,
            Wrap low => At(low.Operand, Math.Min(index, low.Width - 1)),
            BinaryOperation { Operator: And or Or or Xor } pair =>
                Terms.Binary(At(pair.Left, index), pair.Operator, At(pair.Right, index)),
            BinaryOperation { Operator: Add or Subtract } pair when index == 0 =>
                Terms.Binary(At(pair.Left, 0), Xor, At(pair.Right, 0)),
            BinaryOperation { Operator: ShiftLeft } shift when DistanceOf(shift) is { } distance =>
                index < distance ? Conditions.Never : At(shift.Left, index - distance),
            BinaryOperation { Operator: ShiftRight } shift when DistanceOf(shift) is { } distance && index < 1 << 30 =>
                At(shift.Left, index + distance),
            _ when Bounds.Of(term)?.Fits(index, isSigned: false) == true => Conditions.Never,
            _ => new BinaryOperation(Terms.Binary(Terms.Binary(term, ShiftRight, index), And, 1), NotEqual, Terms.Zero),
        };
    }

    /// <summary>The digits below <paramref name="count"/>, from the lowest.</summary>
    public static ClassicalExpression[] Unpack(ClassicalExpression term, int count)
    {
        if (term is not IntegerConstant(var value))
        {
            return [.. Enumerable.Range(0, count).Select(i => At(term, i))];
        }

        var bytes = value.ToByteArray();
        return [.. Enumerable.Range(0, count).Select(i => Conditions.Of(IsSet(i)))];

        bool IsSet(int i) => i / 8 < bytes.Length ? ((bytes[i / 8] >> (i % 8)) & 1) != 0 : value.Sign < 0;
    }

    /// <summary>The unsigned number that has these digits, from the lowest.</summary>
    public static ClassicalExpression Pack(ClassicalExpression[] digits)
    {
        if (digits.Length > 1 && Array.TrueForAll(digits, digit => digit is BitValue))
        {
            return new RegisterValue([.. digits.Select(digit => ((BitValue)digit).Bit)]);
        }

        var known = new byte[(digits.Length / 8) + 1];
        List<ClassicalExpression> parts = [];
        foreach (var (i, digit) in digits.Index())
        {
            if (digit is BooleanConstant(var isSet))
            {
                known[i / 8] |= (byte)(isSet ? 1 << (i % 8) : 0);
            }
            else
            {
                parts.Add(Terms.Binary(Terms.Convert(digit, ExpressionType.Integer), ShiftLeft, i));
            }
        }

        return Conditions.Join(
            [.. parts, Terms.Integer(new BigInteger(known))], (low, high) => Terms.Binary(low, Or, high));
    }

    private static int? DistanceOf(BinaryOperation shift) =>
        shift.Right is IntegerConstant(var distance) && distance >= 0 && distance <= 1 << 20 ? (int)distance : null;
}
