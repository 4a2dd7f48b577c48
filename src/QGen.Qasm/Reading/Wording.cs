namespace QGen.Qasm.Reading;

/// <summary>Messages and phrases that several parts of the reader use.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Shape(int[] lengths) => lengths is []
        ? "one value"
        : "an array of " + string.Join(" by ", lengths.Select(length => FormattableString.Invariant($"{length}")));

    public static QasmException AlreadyDeclared(string name, Place place, Place earlier)
    {
        var file = earlier.Source.Name == place.Source.Name ? "" : " of " + earlier.Source.Name;
        return place.Error($"'{name}' is already declared, on line {earlier.Line}{file}.");
    }

    public static QasmException NotFinite(Place place) => place.Error("The value here is not a finite real number.");

    public static QasmException NotKnown(string what, Place place) =>
        place.Error($"{what} must be known when the program is read, but it depends on an outcome.");

    public static QasmException TooLong(Place place) =>
        place.Error($"This integer is longer than the limit of {Limits.IntegerBits} bits.");

    public static QasmException UsedTwice(Reference operand) =>
        operand.Place.Error($"A qubit of '{operand.Symbol.Name}' is used twice in this gate.");

    public static QasmException PowerTooHigh(Place place) =>
        place.Error("A gate's power must be below the limit of 2^53.");

    public static QasmException WrongCount(string name, int wanted, string noun, int given, Place place) =>
        place.Error($"'{name}' takes {Count(wanted, noun)}, but got {given}.");

    public static QasmException WrongQubitCount(GateSymbol gate, long controls, int given, Place place)
    {
        var modified = controls == 0 ? "" : " with " + Count(controls, "control");
        return place.Error(
            $"'{gate.Name}'{modified} acts on {Count(gate.QubitCount + controls, "qubit")}, but got {given}.");
    }
}
