using QGen.Circuits;

namespace QGen.Execution.Shots;

/// <summary>Turns a Pauli channel into events with two outcomes, and its error into gates.</summary>
internal static class PauliNoise
{
    /// <summary>Gives whether one of the channel's errors happened.</summary>
    public static bool Apply(NoiseChannel channel, ReadOnlySpan<int> wires, ISimulatorBackend chance, IGateSink gates)
    {
        if (channel.ErrorProbability == 0 || !chance.Errs(channel.ErrorProbability))
        {
            return false;
        }

        var paulis = channel.Kind == ChannelKind.Depolarizing
            ? PickAny(wires.Length, chance)
            : Pick(channel.ToErrors(), chance);
        for (var i = 0; i < wires.Length; i++)
        {
            if (paulis[i] != Pauli.I)
            {
                gates.Put(GateTable.KindOf(paulis[i]), wires[i]);
            }
        }

        return true;
    }

    private static ReadOnlySpan<Pauli> Pick(ValueList<PauliError> errors, ISimulatorBackend chance)
    {
        var upTo = new double[errors.Count];
        for (var i = 0; i < upTo.Length; i++)
        {
            upTo[i] = errors[i].Probability + (i > 0 ? upTo[i - 1] : 0);
        }

        for (var i = upTo.Length - 1; ; i--)
        {
            var probability = errors[i].Probability;
            if (probability == upTo[i] || (probability > 0 && chance.Errs(probability / upTo[i])))
            {
                return errors[i].Paulis.Span;
            }
        }
    }

    // Until one factor is no identity, the n that are left make 4^n - 1 products, of which 3/4 of 4^n start with none.
    private static ReadOnlySpan<Pauli> PickAny(int qubits, ISimulatorBackend chance)
    {
        var (paulis, isIdentity) = (new Pauli[qubits], true);
        for (var i = 0; i < qubits; i++)
        {
            var acts = isIdentity ? 0.75 / (1 - Math.ScaleB(1, -2 * (qubits - i))) : 0.75;
            if (acts == 1 || chance.Errs(acts))
            {
                (paulis[i], isIdentity) =
                    (chance.Errs(1.0 / 3) ? Pauli.X : chance.Errs(0.5) ? Pauli.Y : Pauli.Z, false);
            }
        }

        return paulis;
    }
}
