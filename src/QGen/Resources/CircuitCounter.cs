using QGen.Circuits;

namespace QGen.Resources;

/// <summary>Counts a recorded circuit, with both branches of each conditional and one pass of each loop.</summary>
internal sealed class CircuitCounter : SharingVisitor
{
    // The figures of each long block, or null if it has come only once.
    private readonly Dictionary<Block, Tally?> known = new(ReferenceEqualityComparer.Instance);
    private Tally tally = new(new());

    public static ResourceCount Count(CircuitData circuit)
    {
        var counter = new CircuitCounter();
        try
        {
            counter.tally.Allocate(circuit.QubitCount);
            counter.Visit(circuit.Header is { } header ? [new CallInstruction(header, circuit.Body)] : circuit.Body);
            var (depth, isExact) = DepthFinder.Of(circuit);
            return counter.tally.Report(depth, isExact);
        }
        catch (OverflowException)
        {
            throw Tally.TooLarge();
        }
    }

    protected internal override void VisitGate(in GateCall gate) => tally.Apply(gate);

    protected internal override void VisitComputedGate(ComputedGateInstruction gate) =>
        tally.Apply(gate.Template.With(Angles.Typical(gate.Template.Gate.Definition)).Call);

    protected internal override void VisitMeasure(MeasureInstruction measure) => tally.Measurements++;

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) => tally.Measurements++;

    protected internal override void VisitReset(ResetInstruction reset) => tally.Resets++;

    protected internal override void VisitAllocate(AllocateInstruction allocate) => tally.Allocate(1);

    protected internal override void VisitRelease(ReleaseInstruction release) => tally.LiveQubits--;

    protected internal override void VisitNoise(NoiseInstruction noise) => tally.NoiseChannels++;

    protected internal override void VisitDetector(DetectorInstruction detector) => tally.Detectors++;

    protected internal override void VisitAssign(AssignInstruction assign)
    {
    }

    protected internal override void VisitCall(CallInstruction box)
    {
        tally.Enter(box.Header.Owner, box.Header.Name);
        VisitBody(box.Body);
        tally.Exit();
    }

    protected internal override void VisitIf(IfInstruction choice)
    {
        var live = tally.LiveQubits;
        tally.Conditionals++;
        VisitBody(choice.Then);
        tally.LiveQubits = live;
        VisitBody(choice.Otherwise);
    }

    protected internal override void VisitWhile(WhileInstruction repetition)
    {
        var before = tally.GatesInLoops;
        tally.Loops++;
        VisitBody(repetition.Body);
        tally.GatesInLoops = before + repetition.Body.GateCount;
    }

    protected override void VisitLong(Block block)
    {
        if (known.TryAdd(block, null))
        {
            Visit(block);
        }
        else
        {
            tally.Add(known[block] ??= CountApart(block));
        }
    }

    private Tally CountApart(Block block)
    {
        (var outer, tally) = (tally, new(tally.Costs));
        Visit(block);
        (var counted, tally) = (tally, outer);
        return counted;
    }
}
