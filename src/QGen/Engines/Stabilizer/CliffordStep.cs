using QGen.Circuits;

namespace QGen.Engines.Stabilizer;

/// <summary>What a <see cref="CliffordStep"/> does.</summary>
internal enum StepKind : byte
{
    H,
    X,
    Y,
    Z,
    S,
    SAdjoint,
    CX,
    CZ,
    Swap,

    /// <summary>A measurement that could have gone either way gave 0.</summary>
    FoundZero,

    /// <summary>Such a measurement gave 1.</summary>
    FoundOne,
}

/// <summary>One change to a stabilizer state. Of two qubits, the first is the control.</summary>
internal readonly record struct CliffordStep(StepKind Kind, ushort First, ushort Second = 0);

/// <summary>
/// Takes the output of a <see cref="CliffordDecomposer"/> in the fewer kinds of <see cref="StepKind"/>.
/// </summary>
internal abstract class StepSink : IGateSink
{
    public void Apply(in GateCall gate)
    {
        var kind = gate.Gate.Kind;
        if (kind == GateKind.GlobalPhase)
        {
            Turn(gate.Gate.Angle);
            return;
        }

        var target = gate.Targets[0];
        switch (kind, gate.Controls.Length)
        {
            case (GateKind.X or GateKind.Z, 1):
                Step(kind == GateKind.X ? StepKind.CX : StepKind.CZ, gate.Controls[0], target);
                break;
            case (GateKind.Y, 1):
                Step(StepKind.SAdjoint, target, target);
                Step(StepKind.CX, gate.Controls[0], target);
                Step(StepKind.S, target, target);
                break;
            case (GateKind.SX or GateKind.SXAdjoint, _):
                Step(StepKind.H, target, target);
                Step(kind == GateKind.SX ? StepKind.S : StepKind.SAdjoint, target, target);
                Step(StepKind.H, target, target);
                break;
            default:
                Step(KindOf(kind), target, gate.Targets[^1]);
                break;
        }
    }

    /// <summary>Takes a step on wires. One on a single wire names it twice.</summary>
    protected abstract void Step(StepKind kind, int first, int second);

    /// <summary>Takes the global phase e^{i angle}.</summary>
    protected abstract void Turn(double angle);

    private static StepKind KindOf(GateKind kind) => kind switch
    {
        GateKind.H => StepKind.H,
        GateKind.X => StepKind.X,
        GateKind.Y => StepKind.Y,
        GateKind.Z => StepKind.Z,
        GateKind.S => StepKind.S,
        GateKind.SAdjoint => StepKind.SAdjoint,
        GateKind.Swap => StepKind.Swap,
        _ => throw new System.Diagnostics.UnreachableException($"{kind} is no output of the decomposer."),
    };
}
