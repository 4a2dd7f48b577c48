using QGen.CompilerServices;
using QGen.Runtime;

namespace QGen.Circuits;

/// <summary>Applies a circuit to qubits of a run, through the same checks as a program's own gates.</summary>
internal sealed class CircuitPlayer : InstructionVisitor
{
    public const string Action = "Circuit.Apply";

    private readonly QuantumRun run;
    private readonly CircuitData circuit;
    private readonly Qubit[] qubits;
    private readonly Qubit[] operands;
    private readonly Result[] bits;
    private readonly ClassicalValue[] variables;

    // A branch may end one life of a wire and start another, which the other branch must not see. So no wire changes hands.
    private readonly bool holdsWorkThroughout;
    private long passes;

    public CircuitPlayer(QuantumRun run, CircuitData circuit, Register qs)
    {
        (this.run, this.circuit) = (run, circuit);
        qubits = [.. qs, .. new Qubit[circuit.Width - qs.Length]];
        operands = new Qubit[qubits.Length];
        bits = new Result[circuit.BitCount];
        variables = new ClassicalValue[circuit.Body.Summary.VariableEnd];
        holdsWorkThroughout = circuit.Body.Summary.Branches;
    }

    private SourceLocation Origin => new(Action, circuit.Header?.Name ?? "circuit", 0);

    public Result[] Play()
    {
        Register work = holdsWorkThroughout ? Register.Allocate(qubits.Length - circuit.QubitCount, Origin.Member, Origin.File, 0) : [];
        work.ToArray().CopyTo(qubits, circuit.QubitCount);
        InCall(circuit.Header, circuit.Body);
        if (circuit.Body.Summary.NetQubits == 0)
        {
            work.Dispose();
        }

        return bits;
    }

    protected internal override void VisitGate(in GateCall gate)
    {
        var count = 0;
        foreach (var wire in gate.Controls)
        {
            operands[count++] = qubits[wire];
        }

        foreach (var wire in gate.Targets)
        {
            operands[count++] = qubits[wire];
        }

        run.Gates.Apply(Action, gate.Gate, default, operands.AsSpan(0, count), gate.Controls.Length, gate.Paulis);
    }

    protected internal override void VisitMeasure(MeasureInstruction measure)
    {
        var outcome = run.Measure(Action, qubits[measure.Qubit]);
        if (measure.Bit is { } bit)
        {
            bits[bit] = outcome;
        }
        else if (measure.Variable is { } variable)
        {
            variables[variable.Number] = new(outcome.Read(steers: true));
        }
    }

    protected internal override void VisitReset(ResetInstruction reset) => run.Reset(Action, qubits[reset.Qubit]);

    protected internal override void VisitNoise(NoiseInstruction noise)
    {
        if (noise.HeraldBit is { } bit)
        {
            bits[bit] = run.Noise.ApplyHeralded(Action, noise.Channel, QubitsOn(noise.Qubits));
        }
        else
        {
            run.Noise.Apply(Action, noise.Channel, QubitsOn(noise.Qubits));
        }
    }

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        bits[measure.Bit] = run.Noise.Measure(Action, qubits[measure.Qubit], measure.Error);

    protected internal override void VisitDetector(DetectorInstruction detector) =>
        run.Noise.AddDetector(Action, OutcomesIn(detector.Bits), detector.Coordinates.Span);

    protected internal override void VisitObservable(ObservableInstruction observable) => run.Noise.AddToObservable(
        Action,
        observable.Index,
        OutcomesIn(observable.Bits),
        observable.Paulis.Span,
        [.. QubitsOn(observable.Qubits)]);

    protected internal override void VisitAllocate(AllocateInstruction allocate)
    {
        if (!holdsWorkThroughout)
        {
            qubits[allocate.Qubit] =
                run.Qubits.Allocate(1, AllocationKind.Qubit, allocate.IsBorrowed, Origin, allocate.Name)[0];
        }
    }

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
        var qubit = qubits[release.Qubit];
        if (release.Kind == ReleaseKind.Measured && (holdsWorkThroughout || qubit.LastUse != Qubit.JustMeasured))
        {
            run.Reset(Action, qubit);
        }

        if (!holdsWorkThroughout)
        {
            qubit.Dispose();
        }
    }

    protected internal override void VisitAnnotation(AnnotationInstruction annotation)
    {
        var held = QubitsOn(annotation.Qubits);
        run.Probe(() => run.Backend.Annotate(annotation with { Qubits = [.. held.Select(qubit => qubit.Wire)] }));
    }

    protected internal override void VisitCall(CallInstruction box) => InCall(box.Header, box.Body);

    protected internal override void VisitIf(IfInstruction choice)
    {
        var (condition, then, otherwise) = choice;
        if (condition.ReadBits.Distinct().Take(2).ToArray() is [var bit]
            && !condition.ReadVariables.Any()
            && (then.Summary + otherwise.Summary) is { Measures: false, Computes: false, Loops: false })
        {
            var ifOne = condition.Holds(_ => true) ? then : otherwise;
            var ifZero = condition.Holds(_ => false) ? then : otherwise;
            Gates.If(bits[bit], () => Visit(ifOne), () => Visit(ifZero));
        }
        else
        {
            Visit(condition.Holds(ValueOf, ValueOf) ? then : otherwise);
        }
    }

    protected internal override void VisitWhile(WhileInstruction repetition)
    {
        while (repetition.Condition.Holds(ValueOf, ValueOf))
        {
            if (++passes > WhileInstruction.MaxPasses)
            {
                throw new QuantumException(FormattableString.Invariant(
                    $"The circuit's loop on {repetition.Condition} has not ended after {passes - 1:N0} passes."));
            }

            Visit(repetition.Body);
        }
    }

    protected internal override void VisitComputedGate(ComputedGateInstruction gate) =>
        VisitGate(gate.Evaluate(ValueOf, ValueOf).Call);

    protected internal override void VisitAssign(AssignInstruction assign)
    {
        var value = assign.Value.Evaluate(ValueOf, ValueOf);
        if (assign.Target is Variable variable)
        {
            variables[variable.Number] = variable.Fit(value);
            return;
        }

        foreach (var (place, bit) in assign.Target.ReadBits.Index())
        {
            bits[bit] = new(!(value.AsInteger >> place).IsEven);
        }
    }

    private bool ValueOf(int bit) => bits[bit].Read(steers: true);

    private ClassicalValue ValueOf(Variable variable) => variables[variable.Number];

    private void InCall(CallHeader? header, Block body)
    {
        if (header is not null && run.Calls is { } calls)
        {
            calls.Around(Describe(header), () => Visit(body));
        }
        else
        {
            Visit(body);
        }
    }

    private OperationCall Describe(CallHeader header)
    {
        CallArgument[] arguments = [.. header.Arguments.Select(each => new CallArgument(each.Name, each.Wires is { } wires ? QubitsOn(wires) : each.Value))];
        return new(header.Name, header.IsAdjoint, [.. run.Controls.Active, .. QubitsOn(header.Controls)], arguments,
            CountOnce: false)
        {
            Owner = header.Owner,
        };
    }

    private Result[] OutcomesIn(ValueList<int> read) => [.. read.Select(bit => bits[bit])];

    private Register QubitsOn(ValueList<int> wires) => [.. wires.Select(wire => qubits[wire]).OfType<Qubit>()];
}
