using QGen.CompilerServices;
using QGen.Runtime;
using QGen.Targets;

namespace QGen.Circuits;

/// <summary>Applies a circuit, or its inverse, to qubits of a run, through the same checks as a program's own gates.</summary>
internal sealed class CircuitPlayer : CircuitWalker
{
    public const string Action = "Circuit.Apply";

    private readonly QuantumRun run;
    private readonly Circuit circuit;
    private readonly bool isInverse;
    private readonly Qubit[] qubits;
    private readonly Qubit[] operands;
    private readonly Result[] bits;

    // A branch may end one life of a wire and start another, which the other branch must not see. So no wire changes hands.
    private readonly bool holdsWorkThroughout;

    public CircuitPlayer(QuantumRun run, Circuit circuit, Register qs, bool isInverse)
    {
        (this.run, this.circuit, this.isInverse) = (run, circuit, isInverse);
        qubits = [.. qs, .. new Qubit[circuit.WireCount - qs.Length]];
        operands = new Qubit[qubits.Length];
        bits = new Result[circuit.BitCount];
        holdsWorkThroughout = circuit.Body.Summary.Branches;
    }

    private SourceLocation Origin => new(Action, circuit.Name ?? "circuit", 0);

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

    protected override void Apply(in GateCall call)
    {
        var count = 0;
        foreach (var wire in call.Controls)
        {
            operands[count++] = qubits[wire];
        }

        foreach (var wire in call.Targets)
        {
            operands[count++] = qubits[wire];
        }

        run.Apply(Action, isInverse ? call.Gate.Inverse : call.Gate, default, operands.AsSpan(0, count), call.Controls.Length, call.Paulis);
    }

    protected override void Measure(int wire, int bit)
    {
        var outcome = run.Measure(Action, qubits[wire]);
        if (bit != MeasureStep.NoBit)
        {
            bits[bit] = outcome;
        }
    }

    protected override void Reset(int wire) => run.Reset(Action, qubits[wire]);

    protected override void Allocate(int wire, bool isBorrowed) => ChangeLife(wire, starts: !isInverse, isBorrowed);

    protected override void Release(int wire, ReleaseKind kind)
    {
        if (kind == ReleaseKind.Measured && (holdsWorkThroughout || qubits[wire].LastUse != Qubit.JustMeasured))
        {
            Reset(wire);
        }

        ChangeLife(wire, starts: isInverse, kind == ReleaseKind.Borrowed);
    }

    protected override void Barrier(ValueList<int> wires)
    {
        if (run.Target is DryTarget target)
        {
            var held = QubitsOn(wires);
            run.Probe(() => target.Barrier(Inspect.WiresOf(held)));
        }
    }

    protected override void Call(CallStep call) => InCall(call.Header, call.Body);

    protected override void Conditional(ConditionalStep conditional)
    {
        var (condition, then, otherwise) = conditional;
        if (condition is BitComparison { Bits: [var bit] } && !then.Summary.Measures && !otherwise.Summary.Measures)
        {
            var (ifOne, ifZero) = (condition.Holds(_ => true) ? then : otherwise, condition.Holds(_ => false) ? then : otherwise);
            Gates.If(bits[bit], () => Walk(ifOne), () => Walk(ifZero));
        }
        else
        {
            Walk(condition.Holds(index => bits[index].Read(steers: true)) ? then : otherwise);
        }
    }

    private void ChangeLife(int wire, bool starts, bool isBorrowed)
    {
        if (holdsWorkThroughout)
        {
            return;
        }

        if (starts)
        {
            qubits[wire] = run.Allocate(1, AllocationKind.Qubit, isBorrowed, Origin)[0];
        }
        else
        {
            qubits[wire].Dispose();
        }
    }

    private void InCall(CallHeader? header, Block body) =>
        run.InCall(header is null || run.Observer is null ? null : Describe(header), () => Walk(body, backwards: isInverse));

    private OperationCall Describe(CallHeader header)
    {
        CallArgument[] arguments = [.. header.Arguments.Select(each => new CallArgument(each.Name, each.Wires is { } wires ? QubitsOn(wires) : each.Value))];
        return new(header.Name, header.IsAdjoint != isInverse, [.. run.Controls.Active, .. QubitsOn(header.Controls)], arguments, CountOnce: false)
        {
            Owner = header.Owner,
        };
    }

    private Register QubitsOn(ValueList<int> wires) => [.. wires.Select(wire => qubits[wire]).OfType<Qubit>()];
}
