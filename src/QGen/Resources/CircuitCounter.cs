using QGen.Circuits;

namespace QGen.Resources;

/// <summary>Counts a recorded circuit, with both branches of each conditional.</summary>
internal sealed class CircuitCounter(int bitCount) : InstructionVisitor
{
    private readonly Tally tally = new(new());
    private readonly long[] bitKnown = new long[bitCount];

    public static ResourceCount Count(CircuitData circuit)
    {
        var counter = new CircuitCounter(circuit.BitCount);
        counter.tally.Schedule.Reserve(circuit.Width);
        for (var wire = 0; wire < circuit.QubitCount; wire++)
        {
            counter.tally.Allocate(wire);
        }

        counter.Visit(circuit.Header is { } header ? [new CallInstruction(header, circuit.Body)] : circuit.Body);
        return counter.tally.Report();
    }

    protected internal override void VisitGate(in GateCall gate) => tally.Apply(gate);

    protected internal override void VisitMeasure(MeasureInstruction measure)
    {
        var known = tally.Measure(measure.Qubit);
        if (measure.Bit is { } bit)
        {
            bitKnown[bit] = Math.Max(bitKnown[bit], known);
        }
    }

    protected internal override void VisitReset(ResetInstruction reset) => tally.Reset(reset.Qubit);

    protected internal override void VisitAllocate(AllocateInstruction allocate) => tally.Allocate(allocate.Qubit);

    protected internal override void VisitRelease(ReleaseInstruction release) => tally.Release(release.Qubit);

    protected internal override void VisitAnnotation(AnnotationInstruction annotation) => tally.Annotate(annotation);

    protected internal override void VisitCall(CallInstruction box)
    {
        tally.Enter(box.Header.Owner, box.Header.Name);
        Visit(box.Body);
        tally.Exit();
    }

    protected internal override void VisitIf(IfInstruction choice)
    {
        var (floor, live) = (tally.Schedule.Floor, tally.LiveQubits);
        tally.Schedule.Floor = choice.Condition.ReadBits.Select(bit => bitKnown[bit]).Append(floor).Max();
        Visit(choice.Then);
        tally.LiveQubits = live;
        Visit(choice.Otherwise);
        tally.Schedule.Floor = floor;
    }
}
