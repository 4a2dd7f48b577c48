using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>A built-in function. Both versions get the names of both.</summary>
internal sealed record Function(int Arity, Func<Value[], Place, Value> Apply)
{
    public static Function? Named(string name) => name switch
    {
        "sin" => OnReal(UnaryOperator.Sin),
        "cos" => OnReal(UnaryOperator.Cos),
        "tan" => OnReal(UnaryOperator.Tan),
        "arcsin" or "asin" => OnReal(UnaryOperator.Asin),
        "arccos" or "acos" => OnReal(UnaryOperator.Acos),
        "arctan" or "atan" => OnReal(UnaryOperator.Atan),
        "exp" => OnReal(UnaryOperator.Exp, Complex.Exp),
        "log" or "ln" => OnReal(UnaryOperator.Log),
        "sqrt" => OnReal(UnaryOperator.Sqrt, Complex.Sqrt),
        "ceiling" => OnReal(UnaryOperator.Ceiling),
        "floor" => OnReal(UnaryOperator.Floor),
        "real" => new(1, (given, place) => Value.Float(Complexes.Of(given[0], place).Term)),
        "imag" => new(1, (given, place) => Value.Float(Complexes.Of(given[0], place).Second!)),
        "mod" => new(2, (given, place) => Operators.Binary("%", given[0], given[1], place)),
        "pow" => new(2, (given, place) => Operators.Binary("**", given[0], given[1], place)),
        "popcount" => new(1, (given, place) => CountOnes(given[0], place)),
        "rotl" => new(2, (given, place) => Rotate(given[0], given[1], place)),
        "rotr" => new(2, (given, place) => Rotate(given[0], Negated(given[1], place), place)),
        _ => null,
    };

    private static Function OnReal(UnaryOperator op, Func<Complex, Complex>? onComplex = null) => new(
        1,
        (given, place) => given[0].Kind == TypeKind.Complex && onComplex is not null
            ? Complexes.Of(onComplex(Complexes.Known(given[0], place)), place)
            : Value.Float(Terms.Unary(op, given[0].AsReal(place))));

    private static ClassicalExpression Pattern(Value value, Place place) => value.Type.HasBits
        ? Terms.Cut(value.Term, value.Type.Width, isSigned: false)
        : throw place.Error($"This function needs a value with a width, such as bit[8], not one of type {value.Type}.");

    private static Value CountOnes(Value value, Place place) => Value.Int(Terms.Unary(
        UnaryOperator.PopCount,
        value.IsWhole && Bounds.Of(value.Integer) is { IsSigned: false } ? value.Integer : Pattern(value, place)));

    private static Value Negated(Value distance, Place place) =>
        Value.Int(Terms.Unary(UnaryOperator.Minus, distance.AsInteger("A distance", place)));

    private static Value Rotate(Value value, Value distance, Place place)
    {
        var (bits, width) = (Pattern(value, place), value.Type.Width);
        var rest = Terms.Binary(distance.AsInteger("A distance", place), Remainder, width);
        var left = Terms.Binary(Terms.Binary(rest, Add, width), Remainder, width);
        var carried = Terms.Binary(bits, ShiftRight, Terms.Binary(Terms.Integer(width), Subtract, left));
        return Value.Of(value.Type, Terms.Binary(Terms.Binary(bits, ShiftLeft, left), Or, carried));
    }
}
