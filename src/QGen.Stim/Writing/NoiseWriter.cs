using System.Globalization;
using QGen.Circuits;

namespace QGen.Stim.Writing;

/// <summary>Writes each Pauli channel as the narrowest instruction that says it.</summary>
/// <param name="lines">The text.</param>
/// <param name="spareQubit">A qubit that the circuit does not use.</param>
internal sealed class NoiseWriter(Lines lines, int spareQubit)
{
    public static string TargetOf(Pauli pauli, int qubit) =>
        string.Create(CultureInfo.InvariantCulture, $"{pauli}{qubit}");

    public void Write(NoiseInstruction noise)
    {
        var (channel, qubits, isHeralded) = (noise.Channel, noise.Qubits, noise.HeraldBit is not null);
        if (!channel.IsPauli)
        {
            throw Refusals.Of($"{channel}, which is no Pauli channel");
        }

        if (channel.Kind == ChannelKind.Depolarizing && qubits.Count <= 2 && !isHeralded)
        {
            lines.Add(qubits.Count == 1 ? "DEPOLARIZE1" : "DEPOLARIZE2", [channel.ErrorProbability], qubits.Span);
            return;
        }

        var errors = ErrorsOf(channel);
        if (qubits.Count == 1 && isHeralded)
        {
            var table = Tabulate(errors, 1);
            table = table.Distinct().Count() == 1 ? [channel.ErrorProbability] : table;
            lines.Add(table.Length == 1 ? "HERALDED_ERASE" : "HERALDED_PAULI_CHANNEL_1", table, qubits[0]);
        }
        else if (isHeralded)
        {
            var flagging = errors.Select(error => error with { Paulis = [.. error.Paulis, Pauli.X] });
            WriteChain([.. flagging], [.. qubits, spareQubit]);
            lines.Add("MR", [], spareQubit);
        }
        else if (errors is [{ Paulis: [not Pauli.I and var only] }])
        {
            lines.Add($"{only}_ERROR", [channel.ErrorProbability], qubits[0]);
        }
        else if (qubits.Count == 1 || (qubits.Count == 2 && errors.Count > 1))
        {
            var name = qubits.Count == 1 ? "PAULI_CHANNEL_1" : "PAULI_CHANNEL_2";
            lines.Add(name, Tabulate(errors, qubits.Count).AsSpan(1), qubits.Span);
        }
        else
        {
            WriteChain(errors, qubits);
        }
    }

    private static ValueList<PauliError> ErrorsOf(NoiseChannel channel)
    {
        try
        {
            return channel.ToErrors();
        }
        catch (CircuitException)
        {
            throw Refusals.Of(FormattableString.Invariant(
                $"{channel} on {channel.QubitCount} qubits, since it needs a line for each of its errors"));
        }
    }

    // The first qubit is the high digit.
    private static double[] Tabulate(ValueList<PauliError> errors, int qubits)
    {
        var table = new double[1 << (2 * qubits)];
        foreach (var (probability, paulis) in errors)
        {
            ref var entry = ref table[paulis.Aggregate(0, (index, pauli) => (4 * index) + (int)pauli)];
            entry = Math.Min(1, entry + probability);
        }

        return table;
    }

    // Each error's probability is given that none before it has happened.
    private void WriteChain(ValueList<PauliError> errors, ValueList<int> qubits)
    {
        var (name, unspent) = ("E", 1.0);
        foreach (var (probability, paulis) in errors)
        {
            var factors = paulis.Zip(qubits).Where(factor => factor.First != Pauli.I);
            lines.AddTargets(
                name,
                [probability < unspent ? probability / unspent : 1],
                factors.Select(factor => TargetOf(factor.First, factor.Second)));
            (name, unspent) = ("ELSE_CORRELATED_ERROR", unspent - probability);
        }
    }
}
