namespace QGen.Qasm.Reading;

/// <summary>Messages and phrases that several parts of the reader use.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) => FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static QasmException UsedTwice(Reference operand) => operand.Place.Error($"A qubit of '{operand.Symbol.Name}' is used twice in this gate.");

    public static QasmException PowerTooHigh(Place place) => place.Error("A gate's power must be below the limit of 2^53.");

    public static QasmException WrongQubitCount(GateSymbol gate, long controls, int given, Place place) => place.Error(
        $"'{gate.Name}'{(controls == 0 ? "" : " with " + Count(controls, "control"))} acts on {Count(gate.QubitCount + controls, "qubit")}, but got {given}.");
}
