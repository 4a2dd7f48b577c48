using static System.FormattableString;

namespace QGen.Qir;

/// <summary>A register of the output, with its lowest bit first.</summary>
internal sealed record OutputRegister(string Name, Value[] Bits);

/// <summary>Ends the entry point: it records each register as an array, and several as a tuple of those.</summary>
internal sealed class OutputWriter(QirModule module, Demands demands, QubitWriter qubits, ExpressionWriter expressions)
{
    public void Write(OutputRegister[] registers)
    {
        foreach (var register in registers.Where(register => register.Bits.Contains(Value.Of(true))))
        {
            demands.NeedAdaptive($"a bit of '{Wording.Printable(register.Name)}' is set to 1, and not measured");
        }

        registers = demands.IsBase ? AsResults(registers) : Array.ConvertAll(registers, OfOneType);
        module.Body.Continue("output");
        if (registers.Length != 1)
        {
            Record("tuple", Count(registers.Length), "registers");
        }

        foreach (var (number, (name, bits)) in registers.Index())
        {
            Record("array", Count(bits.Length), Invariant($"{number}:{name}"));
            foreach (var (place, bit) in bits.Index())
            {
                var argument = bit.Result is { } result ? module.Result(result) : new("i1", bit.Operand);
                Record(bit.Result is null ? "bool" : "result", argument, Invariant($"{number}:{name}[{place}]"));
            }
        }

        module.Body.Finish();
    }

    private static Argument Count(int count) => new("i64", Invariant($"{count}"));

    // The base profile records only results, so a bit that nothing has written needs one that is 0.
    private OutputRegister[] AsResults(OutputRegister[] registers)
    {
        Value? zero = null;
        var results = Array.ConvertAll(registers, register => register with
        {
            Bits = [.. register.Bits.Select(bit => bit.Result is null ? zero ??= Zero() : bit)],
        });
        module.Body.Continue("measurements");
        qubits.WriteMeasurements();
        return results;

        Value Zero() => Value.OfResult(qubits.MeasureZero());
    }

    // The items of an array have one type, so one Boolean among results makes Booleans of them all.
    private OutputRegister OfOneType(OutputRegister register) => register.Bits.All(bit => bit.Result is not null)
        ? register
        : register with { Bits = Array.ConvertAll(register.Bits, expressions.Load) };

    private void Record(string kind, Argument value, string label) =>
        module.Call($"rt__{kind}_record_output", value, module.Label(label));
}
