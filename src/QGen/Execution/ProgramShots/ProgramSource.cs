using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>Gives the calls of a C# program to each history that its shots take.</summary>
/// <remarks>
/// The program is called for every shot. The first shot with a history runs on the state, from which at its next
/// measurement a basis state is drawn for each shot that is likely to come there. Those only have their calls compared
/// with its log, and take their outcomes from a draw. Every choice here depends on the program and the seed alone, so
/// processes that share one state make the same engine calls.
/// </remarks>
internal sealed class ProgramSource : ISimulatorBackend
{
    private readonly LogTree tree;
    private readonly ShotPath path;
    private readonly Func<int, bool> wasZero;
    private readonly ClassicalTail tail = new();
    private readonly SortedSet<int> live = [];
    private BasisChanges? watch;
    private bool isDrawn;
    private bool isNoisy;

    /// <param name="keeper">Holds the state.</param>
    /// <param name="shots">The number of shots that will be run.</param>
    public ProgramSource(StateKeeper keeper, int shots)
    {
        tree = new(keeper);
        path = new(tree, shots);
        wasZero = wire => tree.IsZero(path.Node, wire, path.Random);
    }

    public SplitMix64 Random => path.Random;

    public double NoiseFloor => GoAlone().NoiseFloor;

    private bool IsOnDraw => isDrawn && !tail.IsFull;

    public void BeginShot(SplitMix64 random)
    {
        (watch, isDrawn, isNoisy) = (null, false, false);
        live.Clear();
        path.BeginShot(random);
    }

    public void EndShot()
    {
        path.EndShot();
        if (watch is not null)
        {
            tree.Adopt(watch);
        }
    }

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
        if (IsOnDraw && !isBorrowed)
        {
            tail.Allocate(qubits);
        }
        else
        {
            LeaveDraw().Take(new(isBorrowed ? StepKind.Borrow : StepKind.Allocate, qubits));
        }

        foreach (var qubit in qubits)
        {
            live.Add(qubit);
        }
    }

    public double Release(int qubit, ReleaseKind kind)
    {
        live.Remove(qubit);
        watch?.NoteUse([qubit]);
        return IsOnDraw && tail.TryRelease(qubit, kind, isNoisy, wasZero) ? 0 : LeaveDraw().Release(qubit, kind);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in GateCall gate)
    {
        if (watch is not null || !path.TryFollow(gate))
        {
            ApplySlowly(gate);
        }
    }

    public Result Measure(int qubit)
    {
        watch?.NoteMeasurement(qubit);
        return TryDraw(qubit) ? new(tail.Measure(qubit)) : GoAlone().Measure(qubit);
    }

    public void Reset(int qubit)
    {
        watch?.NoteUse([qubit]);
        if (!(isDrawn && tail.Knows(qubit)) && LeaveDraw().TryResetZero(qubit))
        {
            return;
        }

        if (TryDraw(qubit))
        {
            tail.Reset(qubit);
        }
        else
        {
            GoAlone().Reset(qubit);
        }
    }

    public bool Errs(double probability) =>
        NoteNoise(IsOnDraw ? tail.Errs(probability, Random) : LeaveDraw().Take(new(StepKind.Error, [], probability)));

    public bool TryOperator(NoiseChannel channel, int index, ReadOnlySpan<int> wires) =>
        NoteNoise(LeaveDraw().Take(new(StepKind.Operator, wires, index, channel)));

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => GoAlone().Probability(qubits, bits);

    public double Expectation(ReadOnlySpan<int> qubits, PauliSum observable) =>
        GoAlone().Expectation(qubits, observable);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        GoAlone().VisitAmplitudes(qubits, visitor);

    public void VisitMarginal(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        GoAlone().VisitMarginal(qubits, visitor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplySlowly(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
            return;
        }

        var isServed = IsOnDraw && tail.TryApply(gate);
        if (!isServed && isDrawn && watch is null && !path.Node.WasWatched)
        {
            (watch, path.Node.WasWatched) = (new(path.Node, tail.Log), true);
        }

        if (watch?.TryNote(gate) == false)
        {
            watch = null;
        }

        if (!isServed)
        {
            LeaveDraw().Apply(gate);
        }
    }

    // The gates of a shot with an error are not those that the others will have.
    private bool NoteNoise(bool happens)
    {
        if (happens && watch is not null)
        {
            (watch.Node.WasWatched, watch) = (false, null);
        }

        isNoisy |= happens;
        return happens;
    }

    private bool TryDraw(int wire)
    {
        while (!(isDrawn && tail.Knows(wire)) && LeaveDraw().TryEndNode(live))
        {
            tail.Start(path.Node, Random);
            isDrawn = true;
        }

        return IsOnDraw;
    }

    // Called for what a drawn state cannot do. That starts the node of the outcomes so far.
    private ShotPath LeaveDraw()
    {
        if (IsOnDraw)
        {
            path.Branch(tail.Log);
        }
        else if (isDrawn)
        {
            path.GoAlone(tail.Log);
        }

        isDrawn = false;
        return path;
    }

    private Trajectory GoAlone()
    {
        var state = path.GoAlone(isDrawn ? tail.Log : null);
        isDrawn = false;
        return state;
    }
}
