using QGen.Targets;

namespace QGen.Circuits;

/// <summary>Finds whether anything in a circuit follows a measurement or a reset of a wire.</summary>
internal sealed class BranchCheck(int wireCount) : CircuitWalker
{
    private readonly bool[] isCollapsed = new bool[wireCount];
    private bool hasCollapse;
    private bool mayBranch;

    /// <summary>The gates that running a circuit takes, if it is sure to have one history.</summary>
    public static long? KnownGates(Circuit circuit)
    {
        var check = new BranchCheck(circuit.WireCount);
        check.Walk(circuit.Body.Summary is { Measures: false, Resets: false } ? Block.Empty : circuit.Body);
        return check.mayBranch || circuit.Body.Summary.Branches ? null : circuit.Body.Summary.Gates;
    }

    protected override void Apply(in GateCall call)
    {
        Use(call.Controls);
        Use(call.Targets);
    }

    protected override void Measure(int wire, int bit) => Reset(wire);

    protected override void Reset(int wire) => hasCollapse = isCollapsed[wire] = true;

    protected override void Allocate(int wire, bool isBorrowed) => Use([wire]);

    protected override void Release(int wire, ReleaseKind kind)
    {
    }

    protected override void Call(CallStep call)
    {
        if (!mayBranch && (hasCollapse || call.Body.Summary.Measures || call.Body.Summary.Resets))
        {
            Walk(call.Body);
        }
    }

    private void Use(ReadOnlySpan<int> wires)
    {
        foreach (var wire in wires)
        {
            mayBranch |= isCollapsed[wire];
        }
    }
}
