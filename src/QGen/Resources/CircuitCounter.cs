using QGen.Circuits;
using QGen.Targets;

namespace QGen.Resources;

/// <summary>Counts a recorded circuit, with both branches of each conditional.</summary>
internal sealed class CircuitCounter(int bitCount) : CircuitWalker
{
    private readonly Tally tally = new();
    private readonly long[] bitKnown = new long[bitCount];

    public static ResourceCount Count(Circuit circuit)
    {
        var counter = new CircuitCounter(circuit.BitCount);
        counter.tally.Schedule.Reserve(circuit.WireCount);
        for (var wire = 0; wire < circuit.QubitCount; wire++)
        {
            counter.tally.Allocate(wire);
        }

        counter.Walk(circuit.Header is { } header ? Block.Of([new(new CallStep(header, circuit.Body))]) : circuit.Body);
        return counter.tally.Report();
    }

    protected override void Apply(in GateCall call) => tally.Apply(call);

    protected override void Measure(int wire, int bit)
    {
        var known = tally.Measure(wire);
        if (bit != MeasureStep.NoBit)
        {
            bitKnown[bit] = Math.Max(bitKnown[bit], known);
        }
    }

    protected override void Reset(int wire) => tally.Reset(wire);

    protected override void Allocate(int wire, bool isBorrowed) => tally.Allocate(wire);

    protected override void Release(int wire, ReleaseKind kind) => tally.Release(wire);

    protected override void Barrier(ValueList<int> wires) => tally.Barrier(wires.Span);

    protected override void Call(CallStep call)
    {
        tally.Enter(call.Header.Owner, call.Header.Name);
        Walk(call.Body);
        tally.Exit();
    }

    protected override void Conditional(ConditionalStep conditional)
    {
        var (floor, live) = (tally.Schedule.Floor, tally.LiveQubits);
        tally.Schedule.Floor = conditional.Condition.ReadBits.Select(bit => bitKnown[bit]).Append(floor).Max();
        Walk(conditional.Then);
        tally.LiveQubits = live;
        Walk(conditional.Otherwise);
        tally.Schedule.Floor = floor;
    }
}
