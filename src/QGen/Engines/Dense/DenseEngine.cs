using System.Globalization;
using System.Numerics;
using System.Runtime.ExceptionServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>A state vector that queues gates until a result is asked for, and then runs many of them in each pass over memory.</summary>
internal sealed class DenseEngine : IDenseEngine
{
    private const int MaxQueued = 8192;

    // Gates that fuse never fill the queue, and progress has to be heard of all the same.
    private const int MaxUnreported = 1 << 16;

    private readonly EngineSettings settings;
    private readonly bool isSlice;
    private readonly MemoryBudget budget;
    private readonly StateVector state;
    private readonly PassRunner runner;
    private readonly Scheduler scheduler;
    private readonly WireTable wires = new();
    private readonly GateQueue queue = new();
    private readonly ImpliedWires implied;
    private readonly GateEncoder encoder;
    private RoundingNoise noise;
    private long unreportedGates;
    private int reservedQubits;

    // A cancelled pass leaves the state half changed, so a program that catches the exception must get no result from it.
    private ExceptionDispatchInfo? interruption;

    public DenseEngine(EngineSettings settings, DenseShape shape, bool isSlice = false)
    {
        (this.settings, this.isSlice) = (settings, isSlice);
        budget = new(settings.MemoryLimit);
        state = new(shape, new(settings.Threads, settings.GatesFinished is null ? null : () => Report(0)));
        state.Reserve(0);
        runner = new(state);
        scheduler = new(state, runner);
        implied = new(wires, queue, state);
        encoder = new(wires, queue, state, implied);
        noise = new(shape.IsSingle);
    }

    public double NoiseFloor => noise.Floor;

    /// <summary>The passes that have run gates so far.</summary>
    public long Passes { get; private set; }

    /// <summary>The qubits that take part in a pass at present.</summary>
    public int StoredQubits => state.Layout.Count;

    private BasisStates BasisStates => new(wires, state);

    private SlotMover Mover => new(state, runner);

    public void Allocate(ReadOnlySpan<int> wires)
    {
        if (this.wires.LiveCount + wires.Length is var qubits && qubits > reservedQubits)
        {
            Reserve(qubits);
        }

        foreach (var wire in wires)
        {
            this.wires.Add(wire);
        }
    }

    public void Release(int wire)
    {
        Collapse(wire, false, 1);
        wires.Remove(wire);
    }

    public void Apply(in GateCall gate)
    {
        encoder.Apply(gate);
        if (++unreportedGates >= MaxUnreported || queue.Count >= MaxQueued)
        {
            Flush();
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        interruption?.Throw();
        foreach (var wire in wires)
        {
            implied.Store(wire);
        }

        if (this.wires.Where(wires, bits) is { } queued && (queued.Controls != 0 || isSlice))
        {
            Flush();
        }

        // The flush may have found some of the wires to be in a basis state.
        if (this.wires.Where(wires, bits) is not { } condition)
        {
            return 0;
        }

        if (condition.Controls == 0 && !isSlice)
        {
            return 1;
        }

        var (matching, others) = Weights.Split(state, state.Layout.PositionsOf(condition.Controls), state.Layout.PositionsOf(condition.Values));
        var total = isSlice ? 1 : matching + others;
        state.Factor /= Math.Sqrt(total);
        return matching / total;
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        if (wires[wire].Slot != 0 || wires[wire].IsImplied)
        {
            Flush();
        }

        var entry = wires[wire];
        if (entry.Slot != 0)
        {
            Mover.Project(Bits.Lowest(entry.Slot), bit != entry.IsFlipped);
        }
        else if (bit != entry.IsFlipped)
        {
            Scale(0);
        }

        wires.Fix(wire, bit);
        Scale(1 / Math.Sqrt(probability));
        noise.AddCollapse(probability);
        if (wires.Assigned == 0 && !isSlice)
        {
            // A basis state has no error but in its phase.
            noise = new(state.Shape.IsSingle);
        }
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        if (!wires.IsEmpty)
        {
            Flush();
            BasisStates.Sample(wires, sortedUniforms, areFractions: !isSlice, samples);
        }
    }

    public double Expectation(ReadOnlySpan<int> qubits, PauliSum observable)
    {
        Flush();
        return state.Shape.Kernels.Paulis.Expectation(state, PauliFrame.Of(qubits, wires, state).Map(observable));
    }

    /// <summary>
    /// The mean of an observable on wires that are numbered from 0, with derivatives. It spoils the state.
    /// </summary>
    public double Differentiate(PauliSum observable, GateDerivatives derivatives)
    {
        StoreAllWires();
        return state.Shape.Kernels.Paulis.Differentiate(
            state, observable, PauliFrame.Of([.. wires.Live], wires, state), derivatives);
    }

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor)
    {
        Flush();
        BasisStates.VisitAmplitudes(qubits, visitor);
    }

    public long CountAmplitudes(double weight, long limit)
    {
        Flush();
        return Weights.CountAbove(state, weight, limit);
    }

    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes)
    {
        queue.Clear();
        implied.Clear();
        BasisStates.Load(wires, basisStates, amplitudes);
        NoteResident();
    }

    public int[] SettleLayout() => StoreAllWires().Settle();

    public void AdoptLayout(ReadOnlySpan<int> layout) => StoreAllWires().Adopt(layout);

    public void ExchangeHalf(int wire, bool bit, Action<Span<byte>> exchange)
    {
        StoreAllWires().ExchangeHalf(wire, bit, exchange);
        noise.AddSteps(2);
    }

    public void Scale(double factor)
    {
        if (factor == 0)
        {
            state.Clear();
        }
        else
        {
            state.Factor *= factor;
        }
    }

    public void Dispose()
    {
        runner.Dispose();
        state.Dispose();
        budget.Dispose();
    }

    // Room is kept for the most qubits that were ever live, so that a work qubit in a loop finds it there.
    private void Reserve(int qubits)
    {
        if (qubits > state.Shape.TileQubits && settings.Threads > 1)
        {
            state.Shape.WarmUp();
        }

        var bytes = DenseEngines.BytesFor(qubits, settings.Precision);
        if (!budget.TryReserve(bytes))
        {
            budget.Reserve(bytes, Subject());
        }

        try
        {
            state.Reserve(qubits);
            reservedQubits = qubits;
        }
        catch (Exception error) when (error is OutOfMemoryException or OverflowException)
        {
            budget.TryReserve(DenseEngines.BytesFor(reservedQubits, settings.Precision));
            throw new QuantumException($"{Subject()} needs {MemoryBudget.Describe(bytes)}, which the system refused.", error);
        }

        budget.Resident = state.Length << state.Shape.AmplitudeShift;

        string Subject() => string.Create(CultureInfo.InvariantCulture, $"A dense state of {qubits} qubits");
    }

    private void Flush()
    {
        interruption?.Throw();
        implied.StoreAll();
        var gates = unreportedGates;
        scheduler.Load(queue);
        while (scheduler.HasWork)
        {
            noise.AddSteps(scheduler.RunPass());
            Passes++;
            NoteResident();
            ReportAllBut((long)(gates * scheduler.ShareLeft));
        }

        wires.KeepOnly(state.Layout.Stored);
        if (unreportedGates > 0)
        {
            ReportAllBut(0);
        }
    }

    // Afterwards each wire is a plain bit of the index, as it is in every other slice.
    private SliceLayout StoreAllWires()
    {
        implied.StoreAll();
        foreach (var wire in wires.Live.Where(wire => wires[wire].IsFlipped))
        {
            queue.AddFlip(default, wires.EnsureSlot(wire, state.Layout.Stored));
            wires[wire].IsFlipped = false;
        }

        Flush();
        foreach (var wire in wires.Live)
        {
            state.Add(wires.EnsureSlot(wire, state.Layout.Stored) & ~state.Layout.Stored);
        }

        state.ClearAdded();
        NoteResident();
        return new(wires, state, Mover);
    }

    private void NoteResident() => budget.Resident = Math.Max(budget.Resident, state.Length << state.Shape.AmplitudeShift);

    private void ReportAllBut(long gatesLeft)
    {
        (var finished, unreportedGates) = (unreportedGates - gatesLeft, gatesLeft);
        Report(finished);
    }

    private void Report(long gates)
    {
        try
        {
            settings.GatesFinished?.Invoke(gates);
        }
        catch (Exception thrown)
        {
            interruption = ExceptionDispatchInfo.Capture(thrown);
            throw;
        }
    }
}
