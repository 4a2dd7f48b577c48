using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Checks that instructions from outside the library use only qubits and bits that exist.</summary>
internal sealed class CircuitCheck : InstructionVisitor
{
    private readonly int qubitCount;
    private readonly Footprints footprints = new();

    // What each long block was found to do, or null if it has come only once.
    private readonly Dictionary<Block, Effect?> effects = new(ReferenceEqualityComparer.Instance);

    // The work qubits that are allocated now, and whether each is borrowed.
    private Dictionary<int, bool> live = [];

    private CircuitCheck(int qubitCount) => this.qubitCount = qubitCount;

    public static CircuitData Run(CircuitData circuit)
    {
        var summary = circuit.Body.Summary;
        if (summary.BitEnd > circuit.BitCount)
        {
            throw Fault(Invariant($"It uses bit {summary.BitEnd - 1}, and has {circuit.BitCount} bits."));
        }

        if (summary.QubitEnd > CircuitData.MaxQubits)
        {
            throw Fault(Invariant($"It uses qubit {summary.QubitEnd - 1}, and may have {CircuitData.MaxQubits}."));
        }

        _ = circuit.Variables;
        new CircuitCheck(circuit.QubitCount).Check(circuit.Body);
        return circuit;
    }

    protected internal override void VisitGate(in GateCall gate)
    {
        if ((Missing(gate.Controls) ?? Missing(gate.Targets)) is { } qubit)
        {
            RequireLive([qubit], GateInstruction.Of(gate));
        }
    }

    protected internal override void VisitMeasure(MeasureInstruction measure) => RequireLive([measure.Qubit], measure);

    protected internal override void VisitReset(ResetInstruction reset) => RequireLive([reset.Qubit], reset);

    protected internal override void VisitNoise(NoiseInstruction noise) => RequireLive(noise.Qubits.Span, noise);

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        RequireLive([measure.Qubit], measure);

    protected internal override void VisitObservable(ObservableInstruction observable) =>
        RequireLive(observable.Qubits.Span, observable);

    protected internal override void VisitAnnotation(AnnotationInstruction annotation) =>
        RequireLive(annotation.Qubits.Span, annotation);

    protected internal override void VisitAllocate(AllocateInstruction allocate)
    {
        if (allocate.Qubit < qubitCount || !live.TryAdd(allocate.Qubit, allocate.IsBorrowed))
        {
            throw Fault(Invariant($"It allocates qubit {allocate.Qubit}, which is in use."));
        }
    }

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
        if (!live.Remove(release.Qubit, out var isBorrowed))
        {
            throw Fault(Invariant($"It releases qubit {release.Qubit}, which is no allocated work qubit."));
        }

        if (isBorrowed != (release.Kind == ReleaseKind.Borrowed))
        {
            var origin = isBorrowed ? "was borrowed" : "was not borrowed";
            throw Fault(Invariant($"It releases qubit {release.Qubit} as {release.Kind}, though it {origin}."));
        }
    }

    protected internal override void VisitCall(CallInstruction box) => Check(box.Body);

    protected internal override void VisitRepeat(RepeatInstruction repeat) =>
        CheckAlike(repeat.Body, [], "The body of a repeat changes which qubits are allocated.");

    protected internal override void VisitIf(IfInstruction choice) =>
        CheckAlike(choice.Then, choice.Otherwise, "The branches of a conditional leave different qubits allocated.");

    protected internal override void VisitWhile(WhileInstruction repetition) =>
        CheckAlike(repetition.Body, [], "The body of a loop changes which qubits are allocated.");

    protected internal override void VisitComputedGate(ComputedGateInstruction gate) => VisitGate(gate.Template.Call);

    protected internal override void VisitAssign(AssignInstruction assign)
    {
    }

    private static CircuitException Fault(string cause) => new($"The instructions are no circuit. {cause}");

    private void Check(Block block)
    {
        if (!block.Summary.HasLifetimes && block.Summary.QubitEnd <= qubitCount)
        {
            return;
        }

        if (!Footprints.IsLong(block) || effects.TryAdd(block, null))
        {
            Visit(block);
            return;
        }

        // A block that comes again does what it did, if it finds its own work qubits as it found them then.
        var wires = effects[block]?.Wires ?? [.. footprints.Of(block).AllWires.Where(wire => wire >= qubitCount)];
        var before = StatesOf(wires);
        if (effects[block] is not { } effect || !effect.Before.SequenceEqual(before))
        {
            Visit(block);
            effects[block] = new(wires, before, StatesOf(wires));
            return;
        }

        foreach (var (wire, after) in wires.Zip(effect.After))
        {
            if (after is { } isBorrowed)
            {
                live[wire] = isBorrowed;
            }
            else
            {
                live.Remove(wire);
            }
        }
    }

    private bool?[] StatesOf(int[] wires) =>
        Array.ConvertAll(wires, wire => live.TryGetValue(wire, out var isBorrowed) ? isBorrowed : (bool?)null);

    private void CheckAlike(Block first, Block second, string fault)
    {
        var changes = first.Summary.HasLifetimes || second.Summary.HasLifetimes;
        var before = changes ? new(live) : live;
        Check(first);
        (var afterFirst, live) = (live, before);
        Check(second);
        if (changes && (live.Count != afterFirst.Count || live.Except(afterFirst).Any()))
        {
            throw Fault(fault);
        }
    }

    private void RequireLive(ReadOnlySpan<int> qubits, Instruction instruction)
    {
        if (Missing(qubits) is { } qubit)
        {
            throw Fault(Invariant($"Qubit {qubit} is in no register and is not allocated at: {instruction}"));
        }
    }

    private int? Missing(ReadOnlySpan<int> qubits)
    {
        foreach (var qubit in qubits)
        {
            if (qubit >= qubitCount && !live.ContainsKey(qubit))
            {
                return qubit;
            }
        }

        return null;
    }

    /// <summary>For some wires whether each is borrowed, or null if it is free, before and after a block.</summary>
    private sealed record Effect(int[] Wires, bool?[] Before, bool?[] After);
}
