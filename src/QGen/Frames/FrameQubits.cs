using QGen.Circuits;
using QGen.Engines.Stabilizer;

namespace QGen.Frames;

/// <summary>The qubits of a circuit as two rows each, beside the reference run if there is one.</summary>
/// <remarks>Without one, every outcome of the reference counts as 0, which is enough to tell what is flipped.</remarks>
internal sealed class FrameQubits : StepSink
{
    private readonly FrameProgramBuilder program;
    private readonly FrameValues values;
    private readonly StabilizerEngine? reference;
    private readonly CliffordDecomposer decomposer;

    // The X of wire w is at index 2w, and its Z at 2w + 1. A row is made at its first use, and 0 stands for none.
    private readonly int[] rows;

    public FrameQubits(FrameProgramBuilder program, FrameValues values, StabilizerEngine? reference, int width)
    {
        (this.program, this.values, this.reference, rows) = (program, values, reference, new int[2 * width]);
        decomposer = new(this);
    }

    /// <summary>The shots in which gates act. Unless that is all of them, the gates are Paulis.</summary>
    public Signal Condition { get; set; } = Signal.True;

    /// <summary>Whether the reference run has released a qubit that may not be 0.</summary>
    public bool HasDirtyRelease { get; private set; }

    public int X(int wire) => rows[2 * wire] != 0 ? rows[2 * wire] : rows[2 * wire] = program.NewRow();

    public int Z(int wire) =>
        rows[(2 * wire) + 1] != 0 ? rows[(2 * wire) + 1] : rows[(2 * wire) + 1] = program.NewRow(isRandom: true);

    public void ApplyGate(in GateCall gate)
    {
        decomposer.TryApply(gate);
        if (Condition.Reference)
        {
            reference?.Apply(gate);
        }
    }

    /// <summary>Gives the outcome, in a new row.</summary>
    public Signal Measure(int wire)
    {
        var outcome = new Signal(program.NewRow(), Collapse(wire));
        values.AddFlips(outcome.Row, outcome with { Row = X(wire) });
        return outcome;
    }

    public void Reset(int wire)
    {
        if (Collapse(wire))
        {
            reference!.Put(GateKind.X, wire);
        }

        rows[2 * wire] = 0;
    }

    public void ExpectZero(int wire)
    {
        HasDirtyRelease |= reference!.Peek(wire) != false;
        program.Add(FrameOperationKind.ExpectZero, [X(wire)]);
    }

    protected override void Step(StepKind kind, int first, int second)
    {
        switch (kind)
        {
            case StepKind.H:
                (rows[2 * first], rows[(2 * first) + 1]) = (Z(first), X(first));
                break;
            case StepKind.S or StepKind.SAdjoint:
                program.Add(FrameOperationKind.Xor, [Z(first), X(first)]);
                break;
            case StepKind.CX:
                program.Add(FrameOperationKind.Xor, [X(second), X(first), Z(first), Z(second)]);
                break;
            case StepKind.CZ:
                program.Add(FrameOperationKind.Xor, [Z(second), X(first), Z(first), X(second)]);
                break;
            case StepKind.Swap:
                (rows[2 * first], rows[2 * second]) = (rows[2 * second], rows[2 * first]);
                (rows[(2 * first) + 1], rows[(2 * second) + 1]) = (rows[(2 * second) + 1], rows[(2 * first) + 1]);
                break;
            case StepKind.X or StepKind.Y or StepKind.Z when Condition != Signal.True:
                values.AddFlips(kind == StepKind.Z ? Z(first) : X(first), Condition);
                if (kind == StepKind.Y)
                {
                    values.AddFlips(Z(first), Condition);
                }

                break;
        }
    }

    protected override void Turn(double angle)
    {
    }

    // The reference takes 0 where it has a choice.
    private bool Collapse(int wire)
    {
        rows[(2 * wire) + 1] = 0;
        reference?.Collapse(wire, false, 0.5);
        return reference?.Peek(wire) == true;
    }
}
