using QGen.Circuits;
using QGen.Engines;

namespace QGen.Differentiation;

/// <summary>A back end for an ansatz: it takes primitive gates, and refuses all that is not unitary.</summary>
internal abstract class TracingBackend : IBackend, IEngineBackend, INoisyBackend
{
    /// <summary>The angles of the gates so far, in order.</summary>
    public List<double> Angles { get; } = [];

    public IGateSink Engine => this;

    public virtual void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
    }

    public virtual double Release(int qubit, ReleaseKind kind) => 0;

    public void Apply(in GateCall gate)
    {
        var definition = gate.Gate.Definition;
        if (definition.Kind == GateKind.Composite)
        {
            definition.Expand(gate, this);
            return;
        }

        if (definition.AngleCount == 1)
        {
            Angles.Add(gate.Gate.Angle);
        }
        else if (definition.AngleCount == 3)
        {
            Angles.AddRange([gate.Gate.Angle, gate.Gate.Phi, gate.Gate.Lambda]);
        }

        Take(gate);
    }

    public Result Measure(int qubit) => throw Refusal("measures a qubit");

    public void Reset(int qubit) => throw Refusal("resets a qubit, which measures it");

    public void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) => throw Refusal("applies noise");

    public Result ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> qubits) => throw Refusal("applies noise");

    public Result MeasureNoisily(int qubit, ReadoutError readout) => Measure(qubit);

    protected abstract void Take(in GateCall primitive);

    private static QuantumException Refusal(string action) => new(
        $"The ansatz {action}. A gradient needs one that only applies gates, since they are undone one by one.");
}
