using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Writing;

/// <summary>Writes assignments in OpenQASM 3.</summary>
/// <remarks>
/// Readers differ on the order of a register's bits, so where that would matter each bit is written alone.
/// </remarks>
internal sealed class AssignmentText(Layout layout, ExpressionText expressions)
{
    public IEnumerable<string> LinesOf(AssignInstruction assign) => assign switch
    {
        (Variable target, var value) => [$"{layout.NameOf(target)} = {expressions.For(target, value)};"],
        (RegisterValue(var bits), var value) when layout.WholeRegister(bits) is { } name
            && Whole(value, bits.Count) is { } text =>
            [$"{name} = {text};"],
        (RegisterValue(var bits), var value) => ByBits(bits, value),
        var (bit, value) => [$"{expressions.Of(bit)} = {expressions.Of(value)};"],
    };

    // Whether each digit can be written without computing the whole.
    private static bool HasOwnDigits(ClassicalExpression value) => value switch
    {
        BinaryOperation { Operator: And or Or or Xor } pair => HasOwnDigits(pair.Left) && HasOwnDigits(pair.Right),
        BinaryOperation { Operator: ShiftLeft or ShiftRight, Right: IntegerConstant } shift => HasOwnDigits(shift.Left),
        Wrap low => HasOwnDigits(low.Operand),
        Conversion conversion => conversion.Operand.Type == ExpressionType.Boolean,
        _ => value is IntegerConstant or RegisterValue or Variable,
    };

    private static bool ReadsAnEarlierTarget(ValueList<int> bits, ClassicalExpression[] digits)
    {
        HashSet<int> written = [];
        for (var i = 0; i < digits.Length; written.Add(bits[i++]))
        {
            if (digits[i].ReadBits.Any(written.Contains))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A value of whole registers that means the same in either order of their bits, or else null.</summary>
    private string? Whole(ClassicalExpression value, int width, bool isOperand = false)
    {
        switch (value)
        {
            case IntegerConstant { Value.IsZero: true } when width <= Reading.Limits.IntegerBits:
                return $"\"{new string('0', width)}\"";
            case RegisterValue(var bits) when bits.Count == width:
                return layout.WholeRegister(bits);
            case BinaryOperation { Operator: And or Or or Xor } pair
                when Whole(pair.Left, width, isOperand: true) is { } left
                    && Whole(pair.Right, width, isOperand: true) is { } right:
                var text = $"{left} {(pair.Operator == And ? '&' : pair.Operator == Or ? '|' : '^')} {right}";
                return isOperand ? $"({text})" : text;
            default:
                return null;
        }
    }

    private IEnumerable<string> ByBits(ValueList<int> bits, ClassicalExpression value)
    {
        List<AssignInstruction> steps = [];
        var digits = HasOwnDigits(value) ? BitTerms.Unpack(value, bits.Count) : null;
        if (digits is null || ReadsAnEarlierTarget(bits, digits))
        {
            var number = layout.Scratch(Math.Max(1, bits.Count));
            steps.Add(new(number, value));
            digits = BitTerms.Unpack(number, bits.Count);
        }

        steps.AddRange(bits.Zip(digits, (bit, digit) => new AssignInstruction(new BitValue(bit), digit)));
        return steps.Where(step => step.Target != step.Value).SelectMany(LinesOf);
    }
}
