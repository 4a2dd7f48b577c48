using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Resources;

/// <summary>Finds the longest chain of steps that wait for one another through qubits, bits and variables.</summary>
internal sealed class DepthFinder(CircuitData circuit) : SharingVisitor
{
    private readonly Timeline timeline = new(circuit);
    private readonly Footprints footprints = new();
    private readonly Dictionary<Block, Usage> usages = new(ReferenceEqualityComparer.Instance);

    // A circuit that could be written out gets its exact depth, whatever that takes.
    private readonly bool mayBound = circuit.Body.Summary.Length > Block.MaxLength;
    private bool isExact = true;

    public static (long Depth, bool IsExact) Of(CircuitData circuit)
    {
        var finder = new DepthFinder(circuit);
        finder.Visit(circuit.Body);
        return (finder.timeline[Timeline.End], finder.isExact);
    }

    protected internal override void VisitGate(in GateCall gate) => Place(gate, Timeline.Never);

    protected internal override void VisitComputedGate(ComputedGateInstruction gate)
    {
        var cells = Cells.In(gate);
        NoteReads(cells, Place(gate.Template.Call, timeline.WhenKnown(cells)));
    }

    protected internal override void VisitMeasure(MeasureInstruction measure) =>
        Measure(measure.Qubit, Cells.TargetOf(measure));

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        Measure(measure.Qubit, measure.Bit);

    protected internal override void VisitReset(ResetInstruction reset) => timeline.Place([], [reset.Qubit]);

    protected internal override void VisitAllocate(AllocateInstruction allocate)
    {
    }

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
    }

    protected internal override void VisitAnnotation(AnnotationInstruction annotation)
    {
        if (annotation.Name == AnnotationInstruction.Barrier)
        {
            timeline.Place([], annotation.Qubits.Span, layers: 0);
        }
    }

    protected internal override void VisitNoise(NoiseInstruction noise)
    {
        if (noise.HeraldBit is { } bit)
        {
            timeline[timeline.Written(bit)] = timeline.WhenFree(noise.Qubits.Span, timeline.WhenWritable(bit));
        }
    }

    protected internal override void VisitAssign(AssignInstruction assign)
    {
        var (sources, targets) = (Cells.In(assign.Value), Cells.In(assign.Target));
        var time = targets.Select(timeline.WhenWritable).Append(timeline.WhenKnown(sources)).Max();
        NoteReads(sources, time);
        Array.ForEach(targets, cell => timeline[timeline.Written(cell)] = time);
    }

    protected internal override void VisitCall(CallInstruction box) => VisitBody(box.Body);

    protected internal override void VisitIf(IfInstruction choice) =>
        VisitUnder(Cells.In(choice.Condition), choice.Then, choice.Otherwise);

    protected internal override void VisitWhile(WhileInstruction repetition)
    {
        var (cells, body) = (Cells.In(repetition.Condition), footprints.Of(repetition.Body));
        VisitUnder(cells, repetition.Body, []);

        // What the body uses is free only once it is known that no further pass comes.
        var exit = timeline.WhenKnown(cells);
        NoteReads([.. cells, .. body.Reads], exit);
        foreach (var slot in body.AllWires.Select(Timeline.Wire).Concat(body.Writes.Keys.Select(timeline.Written)))
        {
            timeline.Delay(slot, exit);
        }
    }

    // A block's delays are measured once walking it has cost as much as that will.
    protected override void VisitLong(Block block)
    {
        var usage = CollectionsMarshal.GetValueRefOrAddDefault(usages, block, out _) ??= new();
        if (usage.Visits++ == 1)
        {
            var slots = timeline.SlotsOf(footprints.Of(block));
            var candidate = new BlockDelays(timeline, slots);
            var pays = (long)candidate.Starts * slots.Length < block.Summary.Length;
            usage.Delays = pays && (candidate.IsExact || mayBound) ? candidate : null;
        }

        if (usage.Delays is not { } delays || usage.Visits <= delays.Starts)
        {
            Visit(block);
            return;
        }

        if (!delays.IsMeasured)
        {
            Measure(delays, block);
        }

        delays.Apply();
        isExact &= delays.IsExact;
    }

    private void Measure(BlockDelays delays, Block block) => delays.Measure(() => Visit(block));

    private long Place(in GateCall gate, long notBefore) => gate.Controls.Length + gate.Targets.Length == 0
        ? notBefore
        : timeline.Place(gate.Controls, gate.Targets, notBefore);

    private void Measure(int qubit, int? target)
    {
        if (target is { } cell)
        {
            timeline[timeline.Written(cell)] = timeline.Place([], [qubit], timeline.WhenWritable(cell));
        }
        else
        {
            timeline.Place([], [qubit]);
        }
    }

    private void VisitUnder(int[] condition, Block first, Block second)
    {
        var (floor, end) = (timeline[Timeline.Floor], timeline[Timeline.End]);
        timeline[Timeline.Floor] = timeline[Timeline.End] = timeline.WhenKnown(condition);
        VisitBody(first);
        VisitBody(second);
        NoteReads(condition, timeline[Timeline.End]);
        timeline[Timeline.Floor] = floor;
        timeline.Delay(Timeline.End, end);
    }

    private void NoteReads(int[] cells, long until)
    {
        foreach (var cell in cells)
        {
            timeline.Delay(timeline.Read(cell), until);
        }
    }

    private sealed class Usage
    {
        public long Visits { get; set; }

        public BlockDelays? Delays { get; set; }
    }
}
