using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Stim.Writing;

/// <summary>Writes a circuit in Stim's format, with its calls opened.</summary>
internal sealed class StimWriter : InstructionVisitor
{
    private readonly Lines lines = new();
    private readonly Records records = new();
    private readonly GateWriter gates;
    private readonly NoiseWriter channels;
    private readonly CancellationToken cancellation;

    // Work qubits that have had a life, and are reset for the next.
    private readonly HashSet<int> released = [];

    private StimWriter(int width, CancellationToken cancellation) =>
        (gates, channels, this.cancellation) = (new(lines, records), new(lines, width), cancellation);

    public static string Write(Circuit circuit, CancellationToken cancellation)
    {
        var writer = new StimWriter(circuit.Width, cancellation);
        writer.Visit(circuit.Instructions);
        writer.gates.Flush();
        return writer.lines.Finish();
    }

    protected override void VisitGate(in GateCall gate)
    {
        cancellation.ThrowIfCancellationRequested();
        gates.Write(gate);
    }

    protected override void VisitMeasure(MeasureInstruction measure)
    {
        Begin("a measurement");
        lines.Measure(measure.Qubit, error: 0);
        records.Add(measure.Bit is { } bit ? new BitValue(bit) : measure.Variable);
    }

    protected override void VisitNoisyMeasure(NoisyMeasureInstruction measure)
    {
        Begin("a measurement");
        lines.Measure(measure.Qubit, measure.Error.ZeroToOne == measure.Error.OneToZero
            ? measure.Error.ZeroToOne
            : throw Refusals.Of($"{measure.Error}, which depends on the outcome"));
        records.Add(new BitValue(measure.Bit));
    }

    protected override void VisitReset(ResetInstruction reset)
    {
        Begin("a reset");
        lines.Reset(reset.Qubit);
    }

    protected override void VisitAllocate(AllocateInstruction allocate)
    {
        Begin("a work qubit");
        if (released.Remove(allocate.Qubit))
        {
            lines.Reset(allocate.Qubit);
        }
    }

    protected override void VisitRelease(ReleaseInstruction release) => released.Add(release.Qubit);

    protected override void VisitNoise(NoiseInstruction noise)
    {
        Begin("noise");
        channels.Write(noise);
        if (noise.HeraldBit is { } bit)
        {
            records.Add(new BitValue(bit));
        }
    }

    protected override void VisitDetector(DetectorInstruction detector)
    {
        Begin("a detector");
        lines.AddTargets("DETECTOR", detector.Coordinates.Span, records.TargetsOf(detector.Bits));
    }

    protected override void VisitObservable(ObservableInstruction observable)
    {
        Begin("an observable");
        var paulis = observable.Paulis.Zip(observable.Qubits, NoiseWriter.TargetOf);
        lines.AddTargets("OBSERVABLE_INCLUDE", [observable.Index], records.TargetsOf(observable.Bits).Concat(paulis));
    }

    protected override void VisitAnnotation(AnnotationInstruction annotation)
    {
        if (!gates.Condition.IsTrue)
        {
            return;
        }

        gates.Flush();
        switch (annotation.Name)
        {
            case StimGate.TagNote:
                lines.SetTag(annotation.Text);
                break;
            case AnnotationInstruction.Tick or AnnotationInstruction.Barrier:
                lines.AddTargets("TICK", [], []);
                break;
            case AnnotationInstruction.Coordinates:
                lines.Add("QUBIT_COORDS", annotation.Values.Span, annotation.Qubits.Span);
                break;
            case var name when name.StartsWith(StimGate.NotePrefix, StringComparison.Ordinal)
                && StimGate.Find(name[StimGate.NotePrefix.Length..]) is { Family: Family.Idle } idle:
                lines.Add(idle.Name, annotation.Values.Span, annotation.Qubits.Span);
                break;
        }
    }

    protected override void VisitRepeat(RepeatInstruction repeat)
    {
        if (gates.Condition.IsTrue && IsAlikeInEveryPass(repeat.Body))
        {
            gates.Flush();
            lines.Repeat(repeat.Count, () => Visit(repeat.Body));
        }
        else
        {
            base.VisitRepeat(repeat);
        }
    }

    protected override void VisitIf(IfInstruction choice)
    {
        var (outer, condition) = (gates.Condition, records.Evaluate(choice.Condition));
        foreach (var (branch, holds) in new[] { (choice.Then, condition), (choice.Otherwise, condition.Not()) })
        {
            if (branch.Count > 0 && !(gates.Condition = outer.And(holds)).IsFalse)
            {
                Visit(branch);
            }
        }

        gates.Condition = outer;
    }

    protected override void VisitAssign(AssignInstruction assign) => records.Assign(assign, gates.Condition);

    protected override void VisitWhile(WhileInstruction repetition) => throw Refusals.Of("a loop on a condition");

    protected override void VisitComputedGate(ComputedGateInstruction gate) =>
        throw Refusals.Of("a gate whose angles are computed");

    private static bool IsAlikeInEveryPass(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return block.All(instruction => instruction switch
        {
            CallInstruction call => IsAlikeInEveryPass(call.Body),
            RepeatInstruction repeat => IsAlikeInEveryPass(repeat.Body),
            _ => instruction is GateInstruction or ResetInstruction or AnnotationInstruction
                or NoiseInstruction { HeraldBit: null },
        });
    }

    private void Begin(string what)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!gates.Condition.IsTrue)
        {
            throw Refusals.Conditional(what);
        }

        gates.Flush();
    }
}
