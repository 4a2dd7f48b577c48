using System.Runtime.CompilerServices;
using QGen.Targets;

namespace QGen.Simulation;

/// <summary>Runs a program on an engine: draws the outcomes, and checks the releases.</summary>
internal sealed class SimulatorTarget(IStateEngine state, SplitMix64 random) : ISimulatedTarget
{
    // A borrowed qubit is lent in a state that no ordinary gate leaves alone, so that a change shows on its return.
    private static readonly Gate Scramble = new(GateKind.U3, 1.1071487, 0.7236068, 0);

    public IStateEngine State => state;

    public SplitMix64 Random => random;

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
    public void Apply(in GateCall call) => state.Apply(call);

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
    public void Project(int wire, bool bit) => state.Collapse(wire, bit, state.Probability([wire], [bit]));

    public void Reset(int wire)
    {
        if (Measure(wire).Read())
        {
            state.Apply(new(new(GateKind.X), [], [wire]));
        }
    }
}
