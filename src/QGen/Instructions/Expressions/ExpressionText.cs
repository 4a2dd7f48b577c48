using System.Globalization;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Writes an expression for people to read, with C#'s operators.</summary>
internal static class ExpressionText
{
    public static string Of(ClassicalExpression expression, Func<int, string> nameOfBit)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            Variable variable => variable.Name,
            BitValue(var bit) => nameOfBit(bit),
            RegisterValue(var bits) => $"[{string.Join(", ", bits.Select(nameOfBit))}]",
            BooleanConstant(var value) => value ? "true" : "false",
            IntegerConstant(var value) => value.ToString(CultureInfo.InvariantCulture),
            RealConstant(var value) => value.ToString(CultureInfo.InvariantCulture),
            Negation negation => $"!{Part(negation.Operand)}",
            UnaryOperation { Operator: UnaryOperator.Minus } minus => $"-{Part(minus.Operand)}",
            UnaryOperation call => Call(call.Operator.ToString()),
            Conversion { Type: ExpressionType.Boolean } => Call("bool"),
            Conversion { Type: ExpressionType.Integer } => Call("int"),
            Conversion => Call("double"),
            Wrap wrap => Call(Invariant($"{(wrap.IsSigned ? "int" : "uint")}{wrap.Width}")),
            BinaryOperation pair => $"{Part(pair.Left)} {Symbol(pair)} {Part(pair.Right)}",
            _ => throw new System.Diagnostics.UnreachableException(),
        };

        string Call(string name) => $"{name}({Of(expression.Operands[0], nameOfBit)})";

        string Part(ClassicalExpression part) =>
            part is BinaryOperation inner && !Continues(expression, inner)
                ? $"({Of(part, nameOfBit)})"
                : Of(part, nameOfBit);
    }

    // Whether a chain such as a + b + c needs no parentheses around its start.
    private static bool Continues(ClassicalExpression whole, BinaryOperation part) =>
        whole is BinaryOperation { IsComparison: false, Operator: not BinaryOperator.Power } outer
        && outer.Operator == part.Operator && ReferenceEquals(outer.Left, part);

    private static string Symbol(BinaryOperation pair) => pair.Operator switch
    {
        BinaryOperator.Equal => "==",
        BinaryOperator.NotEqual => "!=",
        BinaryOperator.Less => "<",
        BinaryOperator.LessOrEqual => "<=",
        BinaryOperator.Greater => ">",
        BinaryOperator.GreaterOrEqual => ">=",
        BinaryOperator.And => pair.Type == ExpressionType.Boolean ? "&&" : "&",
        BinaryOperator.Or => pair.Type == ExpressionType.Boolean ? "||" : "|",
        BinaryOperator.Xor => "^",
        BinaryOperator.Add => "+",
        BinaryOperator.Subtract => "-",
        BinaryOperator.Multiply => "*",
        BinaryOperator.Divide => "/",
        BinaryOperator.Remainder => "%",
        BinaryOperator.Power => "**",
        BinaryOperator.ShiftLeft => "<<",
        _ => ">>",
    };
}
