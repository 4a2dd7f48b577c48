using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using QGen.Engines.Mixed;
using QGen.Engines.Stabilizer;

namespace QGen.Execution.Shots;

/// <summary>Runs instructions on an engine for one cohort of shots, which makes every choice.</summary>
/// <param name="state">The engine.</param>
/// <param name="cohort">The shots.</param>
/// <param name="start">What the engine starts from, if not from nothing.</param>
internal sealed class Trajectory(IStateEngine state, Cohort cohort, Snapshot? start = null)
    : ISimulatorBackend, IEngineBackend
{
    // A wire that has never been allocated.
    private int spareWire = start?.SpareWire ?? 0;

    // For the channel that is being applied, the probability of each Kraus operator.
    private double[]? operatorOdds;

    public IStateEngine State => state;

    /// <summary>The state, if it is mixed. Then only an outcome that is kept is a choice.</summary>
    public DensityMatrix? Mixture { get; } = state as DensityMatrix;

    /// <summary>The state, if it was a tableau when last read. It may have too many amplitudes to list.</summary>
    public StabilizerEngine? Tableau => state as StabilizerEngine ?? (state as AutomaticEngine)?.Stabilizer;

    public Cohort Cohort => cohort;

    public IGateSink Engine => state;

    public SplitMix64 Random => cohort.Random!;

    public double NoiseFloor => Math.Max(state.NoiseFloor, start?.NoiseFloor ?? 0);

    /// <summary>
    /// Whether noise has changed anything so far. From then on a dirty qubit is no fault of the program.
    /// </summary>
    public bool IsNoisy { get; private set; } = start?.IsNoisy ?? false;

    public void Allocate(ReadOnlySpan<int> wires, bool isBorrowed)
    {
        state.Allocate(wires);
        foreach (var wire in wires)
        {
            spareWire = Math.Max(spareWire, wire + 1);
            if (isBorrowed)
            {
                state.Put(state.Scramble, wire);
            }
        }
    }

    public double Release(int wire, ReleaseKind kind)
    {
        if (kind == ReleaseKind.Borrowed)
        {
            state.Put(state.Scramble.Inverse, wire);
        }

        var choice = cohort.Recall() ?? Ask(wire, expectsZero: kind != ReleaseKind.Measured);
        if (choice.One > 0)
        {
            Project(wire, choice, resets: true);
        }

        state.Release(wire);
        return kind == ReleaseKind.Measured || IsNoisy ? 0 : choice.One;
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

    public Result Measure(int wire) => new(Collapse(wire, resets: false));

    public void Reset(int wire) => Collapse(wire, resets: true);

    /// <summary>Measures a wire, and sets it to 0 if asked to.</summary>
    public bool Collapse(int wire, bool resets)
    {
        var choice = cohort.Recall() ?? Ask(wire, expectsZero: false);
        Project(wire, choice, resets);
        return choice.IsOne;
    }

    /// <summary>Does the same where nobody learns the outcome.</summary>
    public void CollapseUnseen(int wire, bool resets)
    {
        if (Mixture is null)
        {
            Collapse(wire, resets);
        }
        else if (resets)
        {
            Mixture.Reset(wire);
        }
        else
        {
            Mixture.Dephase(wire);
        }
    }

    public void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits)
    {
        if (Mixture is null)
        {
            ((ISimulatorBackend)this).Unravel(channel, qubits);
            return;
        }

        Mixture.Apply(channel, qubits);
        IsNoisy |= channel.ErrorProbability > 0;
    }

    public bool Errs(double probability)
    {
        var happens = (cohort.Recall() ?? cohort.Choose(1 - probability, probability)).IsOne;
        IsNoisy |= happens;
        return happens;
    }

    public bool TryOperator(NoiseChannel channel, int index, ReadOnlySpan<int> wires)
    {
        var operators = state is StabilizerEngine
            ? throw new QuantumException($"The stabilizer engine cannot apply {channel}, which is no Pauli channel.")
            : KrausOperator.AllOf(channel);
        if (cohort.Recall() is not { } choice)
        {
            var odds = operatorOdds ??= KrausOperator.Probabilities(operators, this, wires);
            var others = odds.Take(index).Sum();
            choice = cohort.Choose(others / (others + odds[index]), odds[index] / (others + odds[index]));
        }

        if (choice.IsOne)
        {
            operators[index].Apply(this, wires, spareWire);
            (operatorOdds, IsNoisy) = (null, true);
        }

        return choice.IsOne;
    }

    public bool IsZero(int wire) => state.Probability([wire], [true]) <= NoiseFloor;

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => state.Probability(qubits, bits);

    public double Expectation(ReadOnlySpan<int> qubits, PauliSum observable) => state.Expectation(qubits, observable);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        state.VisitAmplitudes(qubits, visitor);

    public void VisitMarginal(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        state.VisitMarginal(qubits, visitor);

    private Choice Ask(int wire, bool expectsZero)
    {
        var one = state.Probability([wire], [true]);

        // The lesser probability would drown in the rounding errors of the greater, which only a lone shot can bear.
        var isShared = cohort.History is not null || cohort.Parted is not null;
        var zero = one > 0.999 && isShared ? state.Probability([wire], [false]) : 1 - one;

        // An outcome that only rounding errors allow would be normalised into a state of pure noise.
        var (floor, imposed) = (NoiseFloor, cohort.Imposed);
        var mayBeOne = one > floor || imposed == true;
        var mayBeZero = zero > floor || imposed == false || !mayBeOne;

        // Only an outcome whose opposite has no amplitude at all has the probability 1, which spares the collapse.
        var most = isShared && (one == 0 || zero == 0) ? 1 : Math.BitDecrement(1);
        (zero, one) = (mayBeZero ? Math.Min(zero, most) : 0, mayBeOne ? Math.Min(one, most) : 0);
        return expectsZero && !mayBeOne ? cohort.Note(new(false, zero, 0)) : cohort.Choose(zero, one);
    }

    private void Project(int wire, Choice choice, bool resets)
    {
        if (choice.Probability < 1)
        {
            state.Collapse(wire, choice.IsOne, choice.Probability);
        }

        if (resets && choice.IsOne)
        {
            state.Put(GateKind.X, wire);
        }
    }
}
