using System.Numerics;

namespace QGen.Qasm.Reading;

/// <summary>The operators of OpenQASM 3. Integer arithmetic is exact; a width applies when a value is stored or cast.</summary>
internal static class Operators
{
    public static Value Unary(string symbol, Value operand, Place place) => (symbol, operand.Kind) switch
    {
        ("+", _) => operand,
        ("!", _) or ("~", TypeKind.Bool) => Value.Bool(!operand.IsTrue),
        ("-", TypeKind.Float) => Value.Float(-operand.Real),
        ("-", TypeKind.Angle) => Value.Of(operand.Type, -operand.Integer),
        ("-", _) => Value.Int(-operand.Integer),
        ("~", not TypeKind.Float) => Value.Of(operand.Type, ~operand.Integer),
        _ => throw place.Error($"'{symbol}' does not apply to type {operand.Type}."),
    };

    public static Value Binary(string symbol, Value left, Value right, Place place)
    {
        if (symbol is "/" or "%" && !right.IsTrue)
        {
            throw place.Error("Division by zero.");
        }

        var result = symbol switch
        {
            "==" or "!=" or "<" or "<=" or ">" or ">=" => Value.Bool(Holds(symbol, Compare(left, right, place))),
            "&" or "|" or "^" => Bitwise(symbol, left, right),
            "<<" or ">>" => Shift(symbol, left, right, place),
            _ when left.IsWhole && right.IsWhole => OnIntegers(symbol, left.Integer, right.Integer, place),
            _ => OnAngles(symbol, left, right, place) ?? OnReals(symbol, left.AsReal, right.AsReal, place),
        };
        return result ?? throw place.Error(
            $"'{symbol}' does not apply to types {left.Type} and {right.Type}.{(symbol == "^" ? " In OpenQASM 3 a power is written '**'." : "")}");
    }

    private static bool Holds(string symbol, int order) => symbol switch
    {
        "==" => order == 0,
        "!=" => order != 0,
        "<" => order < 0,
        "<=" => order <= 0,
        ">" => order > 0,
        _ => order >= 0,
    };

    private static int Compare(Value left, Value right, Place place)
    {
        if (left.Kind == TypeKind.Angle || right.Kind == TypeKind.Angle)
        {
            (left, right) = AsAngles(left, right, place);
        }

        return left.Kind == TypeKind.Float || right.Kind == TypeKind.Float ? left.AsReal.CompareTo(right.AsReal) : left.Integer.CompareTo(right.Integer);
    }

    private static (Value Left, Value Right) AsAngles(Value left, Value right, Place place)
    {
        var width = Math.Max(left.Kind == TypeKind.Angle ? left.Type.Width : 0, right.Kind == TypeKind.Angle ? right.Type.Width : 0);
        return (Casts.ToAngle(left, width, place), Casts.ToAngle(right, width, place));
    }

    private static Value? Bitwise(string symbol, Value left, Value right)
    {
        var isAlike = left.Type == right.Type && left.Kind != TypeKind.Float;
        if (!isAlike && !(left.IsWhole && right.IsWhole))
        {
            return null;
        }

        var bits = symbol == "&" ? left.Integer & right.Integer : symbol == "|" ? left.Integer | right.Integer : left.Integer ^ right.Integer;
        return isAlike ? Value.Of(left.Type, bits) : Value.Int(bits);
    }

    private static Value? Shift(string symbol, Value left, Value right, Place place)
    {
        if (left.Kind is TypeKind.Float or TypeKind.Bool || !right.IsWhole)
        {
            return null;
        }

        var distance = right.Integer.Sign >= 0 && right.Integer <= Limits.IntegerBits
            ? (int)right.Integer
            : throw place.Error($"A shift must be by 0 to {Limits.IntegerBits} places.");
        return Value.Of(left.Type, Checked(symbol == "<<" ? left.Integer << distance : left.Integer >> distance, place));
    }

    private static Value OnIntegers(string symbol, BigInteger left, BigInteger right, Place place)
    {
        if (symbol == "**" && right.Sign < 0)
        {
            return OnReals(symbol, (double)left, (double)right, place);
        }

        var result = symbol switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => left / right,
            "%" => left % right,
            _ when BigInteger.Abs(left) <= 1 => BigInteger.Pow(left, right.IsZero ? 0 : right.IsEven ? 2 : 1),
            _ when BigInteger.Log(BigInteger.Abs(left), 2) * (double)right <= Limits.IntegerBits => BigInteger.Pow(left, (int)right),
            _ => throw Value.TooLong(place),
        };
        return Value.Int(Checked(result, place));
    }

    // Null where the language has no rule for angles, which then count as the real numbers that they stand for.
    private static Value? OnAngles(string symbol, Value left, Value right, Place place)
    {
        var (leftIsAngle, rightIsAngle) = (left.Kind == TypeKind.Angle, right.Kind == TypeKind.Angle);
        switch (symbol)
        {
            case "+" or "-" when leftIsAngle || rightIsAngle:
                (left, right) = AsAngles(left, right, place);
                return Value.Of(left.Type, symbol == "+" ? left.Integer + right.Integer : left.Integer - right.Integer);
            case "*" when (leftIsAngle && right.IsWhole) || (rightIsAngle && left.IsWhole):
                return Value.Of(leftIsAngle ? left.Type : right.Type, left.Integer * right.Integer);
            case "/" when leftIsAngle && right.IsWhole:
                return Value.Of(left.Type, left.Integer / right.Integer);
            case "/" when leftIsAngle && rightIsAngle:
                (left, right) = AsAngles(left, right, place);
                return Value.Of(left.Type with { Kind = TypeKind.UInt }, left.Integer / right.Integer);
            default:
                return null;
        }
    }

    private static Value OnReals(string symbol, double left, double right, Place place)
    {
        var result = symbol switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => left / right,
            "%" => left % right,
            _ => Math.Pow(left, right),
        };
        return Value.Float(result, place);
    }

    private static BigInteger Checked(BigInteger value, Place place) => value.GetBitLength() <= Limits.IntegerBits ? value : throw Value.TooLong(place);
}
