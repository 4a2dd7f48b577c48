using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.Models;

/// <summary>
/// Adds the noise of a model to the calls of a program, before anything decomposes or fuses its gates.
/// </summary>
internal sealed class NoisyBackend(ISimulatorBackend inner, NoiseRules rules)
    : IBackend, INoisyBackend, IStateReader, IRandomSource
{
    private readonly NoiseSink applyNoise = inner.ApplyNoise;

    public SplitMix64 Random => inner.Random;

    public double NoiseFloor => inner.NoiseFloor;

    public void Apply(in GateCall gate)
    {
        inner.Apply(gate);
        rules.AfterGate(gate, applyNoise);
    }

    public Result Measure(int qubit) => MeasureNoisily(qubit, default);

    public Result MeasureNoisily(int qubit, ReadoutError readout) =>
        inner.MeasureNoisily(qubit, rules.ReadoutOf(qubit, readout));

    public void Reset(int qubit)
    {
        inner.Reset(qubit);
        rules.AfterReset(qubit, applyNoise);
    }

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed) => inner.Allocate(qubits, isBorrowed);

    public double Release(int qubit, ReleaseKind kind) => inner.Release(qubit, kind);

    public void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) => inner.ApplyNoise(channel, qubits);

    public Result ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) =>
        inner.ApplyHeraldedNoise(channel, qubits);

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => inner.Probability(qubits, bits);

    public double Expectation(ReadOnlySpan<int> qubits, PauliSum observable) => inner.Expectation(qubits, observable);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        inner.VisitAmplitudes(qubits, visitor);

    public void VisitMarginal(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        inner.VisitMarginal(qubits, visitor);
}
