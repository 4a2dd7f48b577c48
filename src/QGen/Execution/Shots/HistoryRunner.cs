using System.Collections.Immutable;
using System.Globalization;
using QGen.Circuits;
using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>Runs a circuit on an engine for one history: one value of each outcome that has to be known before the end.</summary>
/// <remarks>
/// A measurement, reset or release only marks its wire. The state collapses when a later step could tell the difference,
/// and the other outcome is then left for a run of its own. So all that shares a history shares one computation of the state.
/// </remarks>
internal sealed class HistoryRunner : InstructionVisitor, IGateSink
{
    private const int Known = -1;

    private readonly IStateEngine state;
    private readonly SimulatorBackend backend;
    private readonly RunPlan plan;
    private readonly Stack<History> waiting;
    private readonly Queue<Collapse> replayed;
    private readonly Queue<int> marked = [];
    private readonly Due[] marks;
    private readonly bool[] isOnEngine;
    private readonly List<int>?[] bitsOfWire;
    private readonly bool[] values;
    private readonly int[] sources;
    private History history;

    private HistoryRunner(RunPlan plan, IStateEngine state, Stack<History> waiting, History history)
    {
        (this.plan, this.state, this.waiting, this.history) = (plan, state, waiting, history);
        var circuit = plan.Circuit;
        backend = new(state, new(0));
        replayed = new(history.Collapses.Reverse());
        marks = new Due[circuit.Width];
        isOnEngine = new bool[circuit.Width];
        bitsOfWire = new List<int>?[circuit.Width];
        values = new bool[circuit.BitCount];
        sources = [.. values.Select(_ => Known)];
    }

    // What is still to be done to a wire. Each includes the one before it.
    private enum Due : byte
    {
        None,
        Measured,
        Reset,
        Released,
    }

    public static void RunAll(RunPlan plan, Func<IStateEngine> createEngine, double weight)
    {
        Stack<History> waiting = new([new([], weight)]);
        while (waiting.TryPop(out var history))
        {
            using var state = createEngine();
            new HistoryRunner(plan, state, waiting, history).Run(plan.Circuit);
        }
    }

    public void Apply(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
            return;
        }

        var shape = GateShapes.Of(gate);
        while (shape == GateShape.Branching && marked.TryDequeue(out var wire))
        {
            Settle([wire], above: Due.None);
        }

        // A measurement commutes with controls and with phases.
        Settle(gate.Controls, above: Due.Measured);
        Settle(gate.Targets, above: shape == GateShape.Diagonal ? Due.Measured : Due.None);
        state.Apply(gate);
    }

    protected internal override void VisitGate(in GateCall gate) => Apply(gate);

    protected internal override void VisitMeasure(MeasureInstruction measure)
    {
        var wire = measure.Qubit;
        var isZero = marks[wire] == Due.Reset;
        Mark(wire, isZero ? Due.Reset : Due.Measured);
        if (measure.Bit is { } bit)
        {
            (values[bit], sources[bit]) = (false, isZero ? Known : wire);
            (bitsOfWire[wire] ??= []).Add(bit);
        }
    }

    protected internal override void VisitReset(ResetInstruction reset) => Mark(reset.Qubit, Due.Reset);

    protected internal override void VisitAllocate(AllocateInstruction allocate)
    {
        var (wire, isBorrowed) = allocate;
        Settle([wire], above: Due.None);
        backend.Allocate([wire], isBorrowed);
        isOnEngine[wire] = true;
    }

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
        var (wire, kind) = release;
        if (kind == ReleaseKind.Measured || (kind == ReleaseKind.Zero && marks[wire] == Due.Reset))
        {
            Mark(wire, Due.Released);
            return;
        }

        Settle([wire], above: Due.None);
        isOnEngine[wire] = false;
        if (backend.Release(wire, kind) is > 0 and var probability)
        {
            var fault = kind == ReleaseKind.Borrowed ? "was borrowed and is changed" : "is not in state 0";
            throw new QuantumException(string.Create(
                CultureInfo.InvariantCulture,
                $"Dirty release: qubit {wire} of the circuit {fault} (probability {probability:G3}). Run its program with Simulator.Run to see where it was allocated."));
        }
    }

    protected internal override void VisitIf(IfInstruction choice) =>
        Visit(choice.Condition.Holds(ValueOf) ? choice.Then : choice.Otherwise);

    private void Run(CircuitData circuit)
    {
        if (circuit.QubitCount > 0)
        {
            state.Allocate([.. Enumerable.Range(0, circuit.QubitCount)]);
            isOnEngine.AsSpan(0, circuit.QubitCount).Fill(true);
        }

        Visit(circuit.Body);
        var keepsOutcomes = circuit.Body.Summary.Measures && values.Length > 0;
        plan.Collector.Collect(state, keepsOutcomes ? new(circuit.BitRegisters, values, sources) : KeyOfAllQubits(), history.Weight);
    }

    private OutcomeKey KeyOfAllQubits()
    {
        int[] live = [.. Enumerable.Range(0, marks.Length)
            .Where(wire => isOnEngine[wire] && marks[wire] != Due.Released)];
        return new([new("all", live.Length)], new bool[live.Length],
            [.. live.Select(wire => marks[wire] == Due.Reset ? Known : wire)]);
    }

    private void Mark(int wire, Due mark)
    {
        if (plan.CollapsesEarly && marks[wire] == Due.None)
        {
            marked.Enqueue(wire);
        }

        marks[wire] = mark;
    }

    private bool ValueOf(int bit)
    {
        if (sources[bit] != Known)
        {
            Settle([sources[bit]], above: Due.None);
        }

        return values[bit];
    }

    // Does what is due on each wire whose mark is above the given one.
    private void Settle(ReadOnlySpan<int> wires, Due above)
    {
        foreach (var wire in wires)
        {
            if (marks[wire] > above)
            {
                Settle(wire);
            }
        }
    }

    private void Settle(int wire)
    {
        var (isOne, probability) = replayed.TryDequeue(out var known) ? known : Choose(wire);
        if (probability < 1)
        {
            state.Collapse(wire, isOne, probability);
        }

        foreach (var bit in bitsOfWire[wire]?.Where(bit => sources[bit] == wire) ?? [])
        {
            (values[bit], sources[bit]) = (isOne, Known);
        }

        if (isOne && marks[wire] >= Due.Reset)
        {
            state.Apply(new(new(GateKind.X), [], [wire]));
        }

        if (marks[wire] == Due.Released)
        {
            state.Release(wire);
            isOnEngine[wire] = false;
        }

        (marks[wire], bitsOfWire[wire]) = (Due.None, null);
    }

    private Collapse Choose(int wire)
    {
        // The lesser probability is asked for itself, since it would drown in the rounding errors of the greater.
        var one = state.Probability([wire], [true]);
        var zero = one > 0.999 ? state.Probability([wire], [false]) : 1 - one;
        (double Zero, double One) weights = one <= state.NoiseFloor ? (history.Weight, 0)
            : zero <= state.NoiseFloor ? (0, history.Weight)
            : plan.Collector.Split(history.Weight, zero / (zero + one), one / (zero + one));
        var (ifZero, ifOne) = (Continue(false, zero, one, weights.Zero), Continue(true, one, zero, weights.One));
        if (ifZero.Weight > 0 && ifOne.Weight > 0)
        {
            waiting.Push(ifOne);
        }

        history = ifZero.Weight > 0 ? ifZero : ifOne;
        return history.Collapses.Peek();
    }

    // Only an outcome whose opposite has no amplitude at all has the probability 1, which spares the collapse.
    private History Continue(bool isOne, double probability, double opposite, double weight) =>
        new(history.Collapses.Push(new(isOne, opposite == 0 ? 1 : Math.Min(probability, Math.BitDecrement(1)))), weight);

    private readonly record struct Collapse(bool IsOne, double Probability);

    private readonly record struct History(ImmutableStack<Collapse> Collapses, double Weight);
}
