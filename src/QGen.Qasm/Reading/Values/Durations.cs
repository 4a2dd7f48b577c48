using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>Arithmetic on durations, each of which is so many nanoseconds and so many of a device's steps dt.</summary>
/// <remarks>A circuit keeps no times. So both parts are constants, which are NaN if only a run could tell.</remarks>
internal static class Durations
{
    public static readonly Value Unknown = Of(double.NaN, double.NaN);

    /// <summary>Null if the word is no unit of time.</summary>
    public static Value? Unit(string word) => word switch
    {
        "dt" => Of(0, 1),
        "ns" => Of(1, 0),
        "us" or "µs" or "μs" => Of(1e3, 0),
        "ms" => Of(1e6, 0),
        "s" => Of(1e9, 0),
        _ => null,
    };

    public static QasmException NotKnown(Place place) =>
        place.Error("This depends on a device or on the length of a run, which a circuit does not know.");

    public static Value Scaled(Value duration, double factor) =>
        duration.Map(part => Terms.Real(Number(part) * factor));

    public static Value? Binary(Value left, BinaryOperator op, Value right, Place place) =>
        (left.Kind == TypeKind.Duration, op, right.Kind == TypeKind.Duration) switch
        {
            (true, Add, true) => Sum(left, right),
            (true, Subtract, true) => Sum(left, Scaled(right, -1)),
            (true, Multiply, false) => Scaled(left, Number(right.AsReal(place))),
            (false, Multiply, true) => Scaled(right, Number(left.AsReal(place))),
            (true, Divide, false) => left.Map(part => Terms.Real(Number(part) / Number(right.AsReal(place)))),

            // A ratio that only a device knows may still scale a duration.
            (true, Divide, true) => InOneUnit(left, op, right) is { } ratio ? Value.Float(ratio) : Unknown,
            (true, Multiply, true) when left == Unknown || right == Unknown => Unknown,
            (true, <= GreaterOrEqual, true) => Value.Bool(InOneUnit(left, op, right) ?? throw NotKnown(place)),
            _ => null,
        };

    private static Value Of(double nanoseconds, double steps) =>
        new(new(TypeKind.Duration), Terms.Real(nanoseconds), Terms.Real(steps));

    private static double Number(ClassicalExpression? part) => part is RealConstant(var number) ? number : double.NaN;

    private static Value Sum(Value left, Value right) =>
        Of(Number(left.Term) + Number(right.Term), Number(left.Second) + Number(right.Second));

    private static ClassicalExpression? InOneUnit(Value left, BinaryOperator op, Value right) =>
        (Number(left.Term), Number(left.Second), Number(right.Term), Number(right.Second)) switch
        {
            (var x, 0, var y, 0) when double.IsFinite(x + y) => Terms.Binary(left.Term, op, right.Term),
            (0, var x, 0, var y) when double.IsFinite(x + y) => Terms.Binary(left.Second!, op, right.Second!),
            _ => null,
        };
}
