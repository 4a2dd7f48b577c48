using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>Runs a program on an engine: draws the outcomes, and checks the releases.</summary>
internal sealed class SimulatorBackend(IStateEngine state, SplitMix64 random)
    : IBackend, IEngineBackend, IStateReader, IRandomSource
{
    // A borrowed qubit is lent in a state that no ordinary gate leaves alone, so that a change shows on its return.
    private static readonly Gate Scramble = new(GateKind.U3, 1.1071487, 0.7236068, 0);

    public IStateEngine State => state;

    public IGateSink Engine => state;

    public SplitMix64 Random => random;

    public double NoiseFloor => state.NoiseFloor;

    public void Allocate(ReadOnlySpan<int> wires, bool isBorrowed)
    {
        state.Allocate(wires);
        foreach (var wire in isBorrowed ? wires : [])
        {
            state.Apply(new(Scramble, [], [wire]));
        }
    }

    public double Release(int wire, ReleaseKind kind)
    {
        if (kind == ReleaseKind.Borrowed)
        {
            state.Apply(new(Scramble.Inverse, [], [wire]));
        }

        var probability = kind == ReleaseKind.Measured ? 0 : state.Probability([wire], [true]);
        var isDirty = probability > state.NoiseFloor;
        if (isDirty || kind == ReleaseKind.Measured)
        {
            Reset(wire);
        }

        state.Release(wire);
        return isDirty ? probability : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
        }
        else
        {
            state.Apply(gate);
        }
    }

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => state.Probability(qubits, bits);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        state.VisitAmplitudes(qubits, visitor);

    public Result Measure(int wire)
    {
        var one = state.Probability([wire], [true]);
        var draw = random.NextDouble();

        // An outcome that only rounding errors allow would be normalised into a state of pure noise.
        var isOne = one > state.NoiseFloor && (draw < one || 1 - one <= state.NoiseFloor);
        state.Collapse(wire, isOne, isOne ? one : 1 - one);
        return new(isOne);
    }

    /// <summary>Collapses a wire as if measuring it had given <paramref name="bit"/>, which must be possible.</summary>
    /// <returns>The probability of that outcome.</returns>
    public double Project(int wire, bool bit)
    {
        var probability = state.Probability([wire], [bit]);
        state.Collapse(wire, bit, probability);
        return probability;
    }

    public void Reset(int wire)
    {
        if (Measure(wire).Read())
        {
            state.Apply(new(new(GateKind.X), [], [wire]));
        }
    }
}
