using System.Globalization;
using System.Numerics;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Qir;

/// <summary>A classical value at a point of the program.</summary>
/// <param name="Operand">Its text in LLVM. For an integer, that has its low 64 bits.</param>
/// <param name="Range">For an integer, bounds on the whole of it.</param>
internal sealed record Value(string Operand, Interval Range = default)
{
    public static Value False { get; } = Of(false);

    /// <summary>The value as an expression, if it is known before the program runs.</summary>
    public ClassicalExpression? Constant { get; private init; }

    /// <summary>The result that holds it, if it is an outcome that has not been read. Then it has no operand.</summary>
    public int? Result { get; private init; }

    public static Value OfResult(int result) => new("") { Result = result };

    public static Value Of(bool value) => new(value ? "true" : "false") { Constant = new BooleanConstant(value) };

    public static Value Of(BigInteger value) =>
        new(Invariant($"{long.CreateTruncating(value)}"), Interval.Spanning(value))
        {
            Constant = new IntegerConstant(value),
        };

    public static Value Of(double value) => new(Literal(value)) { Constant = new RealConstant(value) };

    public static Value Of(ClassicalValue value, ExpressionType type) => type switch
    {
        ExpressionType.Boolean => Of(value.IsTrue),
        ExpressionType.Integer => Of(value.AsInteger),
        _ => Of(value.AsReal),
    };

    public static string NameOf(ExpressionType type) =>
        type switch { ExpressionType.Boolean => "i1", ExpressionType.Integer => "i64", _ => "double" };

    /// <summary>LLVM demands a decimal point, and takes infinities only as their bits.</summary>
    public static string Literal(double value)
    {
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        return !double.IsFinite(value) ? Invariant($"0x{BitConverter.DoubleToUInt64Bits(value):X16}")
            : text.Contains('.', StringComparison.Ordinal) ? text
            : text.Insert(text.IndexOf('E', StringComparison.Ordinal) is >= 0 and var end ? end : text.Length, ".0");
    }
}
