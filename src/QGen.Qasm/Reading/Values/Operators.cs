using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>The operators of OpenQASM 3, with the conversions of C where an <c>int</c> has at least 64 bits.</summary>
/// <remarks>Signed arithmetic, whose overflow C leaves open, is exact until its result is stored or cast.</remarks>
internal static class Operators
{
    public static Value Unary(string symbol, Value operand, Place place) => (symbol, operand.Kind) switch
    {
        ("+", _) => operand,
        ("!", _) or ("~", TypeKind.Bool) => Value.Bool(Conditions.Not(operand.AsTruth(place))),
        ("-", TypeKind.Duration) => Durations.Scaled(operand, -1),
        ("-", TypeKind.Float or TypeKind.Complex) => operand.Map(part => Terms.Unary(UnaryOperator.Minus, part)),
        ("-", _) => Value.Of(
            operand.Kind == TypeKind.Angle ? operand.Type : CommonInteger(operand, operand),
            Terms.Unary(UnaryOperator.Minus, operand.Integer)),
        ("~", _) when operand.Term.Type == ExpressionType.Integer =>
            Value.Of(operand.Type, Terms.Binary(operand.Term, Xor, -1)),
        _ => throw place.Error($"'{symbol}' does not apply to type {operand.Type}."),
    };

    public static Value Binary(string symbol, Value left, Value right, Place place)
    {
        var op = Named(symbol);
        var result = op switch
        {
            _ when left.Kind == TypeKind.Duration || right.Kind == TypeKind.Duration =>
                Durations.Binary(left, op, right, place),
            _ when left.Kind == TypeKind.Complex || right.Kind == TypeKind.Complex =>
                Complexes.Binary(Complexes.Of(left, place), op, Complexes.Of(right, place), place),
            <= GreaterOrEqual => Value.Bool(Compare(left, op, right, place)),
            And or Or or Xor => Bitwise(left, op, right),
            ShiftLeft or ShiftRight => Shift(left, op, right, place),
            _ when left.IsWhole && right.IsWhole => OnIntegers(left, op, right, place),
            _ => OnAngles(left, op, right, place) ?? OnReals(left, op, right, place),
        };
        var advice = op == Xor ? " In OpenQASM 3 a power is written '**'." : "";
        return result is { Term: IntegerConstant(var number) } && number.GetBitLength() > Limits.IntegerBits
            ? throw Wording.TooLong(place)
            : result ?? throw place.Error($"'{symbol}' does not apply to types {left.Type} and {right.Type}.{advice}");
    }

    private static BinaryOperator Named(string symbol) => symbol switch
    {
        "+" => Add,
        "-" => Subtract,
        "*" => Multiply,
        "/" => Divide,
        "%" => Remainder,
        "**" => Power,
        "==" => Equal,
        "!=" => NotEqual,
        "<" => Less,
        "<=" => LessOrEqual,
        ">" => Greater,
        ">=" => GreaterOrEqual,
        "&" => And,
        "|" => Or,
        "^" => Xor,
        "<<" => ShiftLeft,
        _ => ShiftRight,
    };

    // Narrower types are promoted to int, so only a uint of 64 bits or more makes arithmetic wrap around.
    private static ClassicalType CommonInteger(Value left, Value right)
    {
        var widest = Math.Max(ClassicalType.MachineWidth, Math.Max(WidthOf(left), WidthOf(right)));
        var unsigned = new ClassicalType(TypeKind.UInt, widest);
        return left.Type == unsigned || right.Type == unsigned ? unsigned : new(TypeKind.Int);

        static int WidthOf(Value value) =>
            value is { Type.Width: 0, Term: IntegerConstant(var number) }
                ? (int)number.GetBitLength()
                : value.Type.Width;
    }

    private static ClassicalExpression InCommonType(Value left, BinaryOperator op, Value right)
    {
        var type = CommonInteger(left, right);
        return Terms.Binary(Value.Of(type, left.Integer).Term, op, Value.Of(type, right.Integer).Term);
    }

    private static ClassicalExpression Compare(Value left, BinaryOperator op, Value right, Place place)
    {
        if (left.Kind == TypeKind.Angle || right.Kind == TypeKind.Angle)
        {
            (left, right) = AsAngles(left, right, place);
            return Terms.Binary(left.Term, op, right.Term);
        }

        return (left.Kind, right.Kind) switch
        {
            (TypeKind.Bool, TypeKind.Bool) when op is Equal or NotEqual => Terms.Binary(left.Term, op, right.Term),
            (TypeKind.Float, _) or (_, TypeKind.Float) => InCommonFloat(left, op, right, place),
            _ => InCommonType(left, op, right),
        };
    }

    private static (Value Left, Value Right) AsAngles(Value left, Value right, Place place)
    {
        var width = Math.Max(WidthOf(left), WidthOf(right));
        return (Casts.ToAngle(left, width, place), Casts.ToAngle(right, width, place));

        static int WidthOf(Value value) => value.Kind == TypeKind.Angle ? value.Type.Width : 0;
    }

    private static Value? Bitwise(Value left, BinaryOperator op, Value right)
    {
        if (left.Type == right.Type && left.Kind != TypeKind.Float)
        {
            return new(left.Type, Terms.Binary(left.Term, op, right.Term));
        }

        // Qiskit writes a mask for a register as a plain number.
        var type = IsMask(right, left) ? left.Type : IsMask(left, right) ? right.Type : CommonInteger(left, right);
        return left.IsWhole && right.IsWhole ? Value.Of(type, InCommonType(left, op, right)) : null;

        static bool IsMask(Value mask, Value bits) =>
            bits.Kind == TypeKind.Bits && mask is { Type.Width: 0, Term: IntegerConstant { Value.Sign: >= 0 } number }
            && number.Value.GetBitLength() <= bits.Type.Width;
    }

    private static Value? Shift(Value left, BinaryOperator op, Value right, Place place)
    {
        if (left.Kind == TypeKind.Float || !right.IsWhole)
        {
            return null;
        }

        var type = left.Kind == TypeKind.Bool ? new(TypeKind.Int) : left.Type;
        return right.Integer is IntegerConstant(var distance) && (distance < 0 || distance > Limits.IntegerBits)
            ? throw place.Error($"A shift must be by 0 to {Limits.IntegerBits} places.")
            : Value.Of(type, Terms.Binary(left.Integer, op, right.Integer));
    }

    private static Value OnIntegers(Value left, BinaryOperator op, Value right, Place place) =>
        (left.Integer, op, right.Integer) switch
        {
            (_, Power, IntegerConstant { Value.Sign: < 0 }) => OnReals(left, op, right, place),
            (IntegerConstant(var number), Power, IntegerConstant(var exponent))
                when BigInteger.Log(BigInteger.Abs(number), 2) * (double)exponent > Limits.IntegerBits =>
                throw Wording.TooLong(place),
            _ => Value.Of(CommonInteger(left, right), InCommonType(left, op, right)),
        };

    // Null where the language has no rule for angles, which then count as the real numbers that they stand for.
    private static Value? OnAngles(Value left, BinaryOperator op, Value right, Place place)
    {
        var (leftIsAngle, rightIsAngle) = (left.Kind == TypeKind.Angle, right.Kind == TypeKind.Angle);
        switch (op)
        {
            case Add or Subtract when leftIsAngle || rightIsAngle:
                (left, right) = AsAngles(left, right, place);
                return Value.Of(left.Type, Terms.Binary(left.Term, op, right.Term));
            case Multiply when rightIsAngle && left.IsWhole:
                return Value.Of(right.Type, Terms.Binary(left.Integer, op, right.Term));
            case Multiply or Divide when leftIsAngle && right.IsWhole:
                return Value.Of(left.Type, Terms.Binary(left.Term, op, right.Integer));
            case Divide when leftIsAngle && rightIsAngle:
                (left, right) = AsAngles(left, right, place);
                return Value.Of(left.Type with { Kind = TypeKind.UInt }, Terms.Binary(left.Term, op, right.Term));
            default:
                return null;
        }
    }

    private static Value OnReals(Value left, BinaryOperator op, Value right, Place place)
    {
        var width = CommonFloatWidth(left, right);
        return new(new(TypeKind.Float, width), Casts.Rounded(InCommonFloat(left, op, right, place), width, place));
    }

    private static ClassicalExpression InCommonFloat(Value left, BinaryOperator op, Value right, Place place)
    {
        var width = CommonFloatWidth(left, right);
        return Terms.Binary(Converted(left), op, Converted(right));

        ClassicalExpression Converted(Value value) =>
            value.IsWhole ? Casts.Rounded(value.AsReal(place), width, place) : value.AsReal(place);
    }

    private static int CommonFloatWidth(Value left, Value right)
    {
        var widest = Math.Max(WidthOf(left), WidthOf(right));
        return widest < ClassicalType.MachineWidth ? widest : 0;

        static int WidthOf(Value value) => value.IsWhole ? 0
            : value.Type is { Kind: TypeKind.Float, Width: > 0 } ? value.Type.Width
            : ClassicalType.MachineWidth;
    }
}
