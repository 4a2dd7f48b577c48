using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>Finds whether anything in a circuit follows a measurement or a reset of a wire.</summary>
internal sealed class BranchCheck(int wireCount) : InstructionVisitor
{
    private readonly bool[] isCollapsed = new bool[wireCount];
    private bool hasCollapse;
    private bool mayBranch;

    /// <summary>The gates that running a circuit takes, if it has only primitives and one history.</summary>
    public static long? KnownGates(CircuitData circuit)
    {
        var (check, summary) = (new BranchCheck(circuit.Width), circuit.Body.Summary);
        if (summary.Branches || summary.Computes || summary.HasNoise || summary.HasComposites)
        {
            return null;
        }

        check.Visit(summary is { Measures: false, Resets: false } ? [] : circuit.Body);
        return check.mayBranch ? null : summary.Gates;
    }

    protected internal override void VisitGate(in GateCall gate)
    {
        Use(gate.Controls);
        Use(gate.Targets);
    }

    protected internal override void VisitMeasure(MeasureInstruction measure) => Collapse(measure.Qubit);

    protected internal override void VisitReset(ResetInstruction reset) => Collapse(reset.Qubit);

    protected internal override void VisitAllocate(AllocateInstruction allocate) => Use([allocate.Qubit]);

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
    }

    protected internal override void VisitCall(CallInstruction box)
    {
        if (!mayBranch && (hasCollapse || box.Body.Summary.Measures || box.Body.Summary.Resets))
        {
            Visit(box.Body);
        }
    }

    private void Collapse(int wire) => hasCollapse = isCollapsed[wire] = true;

    private void Use(ReadOnlySpan<int> wires)
    {
        foreach (var wire in wires)
        {
            mayBranch |= isCollapsed[wire];
        }
    }
}
