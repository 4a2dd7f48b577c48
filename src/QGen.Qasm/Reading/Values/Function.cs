using System.Numerics;

namespace QGen.Qasm.Reading;

/// <summary>A built-in function. Both versions get the names of both.</summary>
internal sealed record Function(int Arity, Func<Value[], Place, Value> Apply)
{
    public static Function? Named(string name) => name switch
    {
        "sin" => OnReal(Math.Sin),
        "cos" => OnReal(Math.Cos),
        "tan" => OnReal(Math.Tan),
        "arcsin" or "asin" => OnReal(Math.Asin),
        "arccos" or "acos" => OnReal(Math.Acos),
        "arctan" or "atan" => OnReal(Math.Atan),
        "exp" => OnReal(Math.Exp),
        "log" or "ln" => OnReal(Math.Log),
        "sqrt" => OnReal(Math.Sqrt),
        "ceiling" => OnReal(Math.Ceiling),
        "floor" => OnReal(Math.Floor),
        "mod" => new(2, (arguments, place) => Operators.Binary("%", arguments[0], arguments[1], place)),
        "pow" => new(2, (arguments, place) => Operators.Binary("**", arguments[0], arguments[1], place)),
        "popcount" => new(1, (arguments, place) => Value.Int(BigInteger.PopCount(Pattern(arguments[0], place)))),
        "rotl" => new(2, (arguments, place) => Rotate(arguments[0], arguments[1].RequireInteger("A distance", place), place)),
        "rotr" => new(2, (arguments, place) => Rotate(arguments[0], -arguments[1].RequireInteger("A distance", place), place)),
        _ => null,
    };

    private static Function OnReal(Func<double, double> function) => new(1, (arguments, place) => Value.Float(function(arguments[0].AsReal), place));

    private static BigInteger Pattern(Value value, Place place) => value.Type.Width > 0
        ? Value.Of(value.Type with { Kind = TypeKind.Bits }, value.Integer).Integer
        : throw place.Error($"This function needs a value with a width, such as bit[8], not one of type {value.Type}.");

    private static Value Rotate(Value value, BigInteger distance, Place place)
    {
        var (bits, width) = (Pattern(value, place), value.Type.Width);
        var left = (int)(((distance % width) + width) % width);
        return Value.Of(value.Type, (bits << left) | (bits >> (width - left)));
    }
}
