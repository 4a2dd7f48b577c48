using QGen.Circuits;

namespace QGen.Execution.Shots;

/// <summary>A simulator's back end. It takes noise as events with two outcomes, at which its shots may split.</summary>
internal interface ISimulatorBackend : IBackend, INoisyBackend, IStateReader, IRandomSource
{
    /// <summary>Whether an error happens that has this probability in every state.</summary>
    bool Errs(double probability);

    /// <summary>Applies one Kraus operator or does nothing, given that none of those after it was applied.</summary>
    bool TryOperator(NoiseChannel channel, int index, ReadOnlySpan<int> wires);

    void INoisyBackend.ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) => Unravel(channel, qubits);

    Result INoisyBackend.ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) =>
        new(PauliNoise.Apply(channel, qubits, chance: this, gates: this));

    Result INoisyBackend.MeasureNoisily(int qubit, ReadoutError readout) => new(Report(Measure(qubit).Read(), readout));

    /// <summary>What a measurement with this true outcome reports.</summary>
    sealed bool Report(bool isOne, ReadoutError readout) =>
        isOne ^ ((isOne ? readout.OneToZero : readout.ZeroToOne) is > 0 and var wrong && Errs(wrong));

    /// <summary>Applies one of the operators of a channel, each with its probability.</summary>
    sealed void Unravel(NoiseChannel channel, ReadOnlySpan<int> wires)
    {
        if (channel.IsPauli)
        {
            PauliNoise.Apply(channel, wires, chance: this, gates: this);
            return;
        }

        for (var index = channel.Operators.Count - 1; !TryOperator(channel, index, wires);)
        {
            index--;
        }
    }
}
