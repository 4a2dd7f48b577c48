using System.Text;
using QGen.Circuits;
using QGen.Targets;
using static QGen.Targets.GateKind;

namespace QGen.Qasm.Writing;

/// <summary>Writes OpenQASM 3 exactly, and in forms on which readers agree.</summary>
internal sealed class Version3Writer(Document document, Dictionary<int, string> qubits, int indent) : StatementWriter(document, qubits, indent)
{
    private PhaseSum phase;

    public override StringBuilder Write(Block block)
    {
        var text = base.Write(block);
        FlushPhase();
        return text;
    }

    protected override void Apply(in GateCall call) => Apply(PlacedGate.Of(call));

    protected override void Measure(int wire, int bit)
    {
        FlushPhase();
        Line(bit == MeasureStep.NoBit ? $"measure {Operands([wire])};" : $"{Document.Bits[bit]} = measure {Operands([wire])};");
    }

    protected override void Branch(ConditionalStep conditional)
    {
        FlushPhase();
        Line($"if ({new ConditionText(Document.Bits).Of(conditional.Condition)}) {{");
        Nested(conditional.Then);
        if (conditional.Otherwise.Count > 0)
        {
            Line("} else {");
            Nested(conditional.Otherwise);
        }

        Line("}");
    }

    private void Nested(Block block)
    {
        Indent++;
        Write(block);
        Indent--;
    }

    private void FlushPhase()
    {
        if (phase.Take() is { } angle)
        {
            Operation("gphase", [angle], []);
        }
    }

    private void Apply(PlacedGate placed)
    {
        switch (placed.Gate.Kind, placed.Controls.Length)
        {
            case (Exp, _):
                Array.ForEach(Lowering.OfExponential(placed), Apply);
                break;
            case (GlobalPhase, 0):
                phase.Add(placed.Gate.Angle);
                break;
            case (GlobalPhase, _):
                Apply(PlacedGate.Phase(placed.Gate.Angle, placed.Controls));
                break;
            case (Rx or Ry or Rz or U3, > 0):
                ApplyControlledRotation(placed);
                break;
            default:
                // The language's U is our U3 times e^{i theta/2}.
                phase.Add(placed.Gate.Kind == U3 ? -placed.Gate.Angle / 2 : 0);
                Operation(NameOf(placed), placed);
                break;
        }
    }

    // Some readers take a gate's parameter modulo 2 pi, as an angle. That flips a rotation's sign, which a control shows,
    // so these are written with angles from 0 to just under 2 pi.
    private void ApplyControlledRotation(PlacedGate placed)
    {
        var angle = placed.Gate.Angle;
        if (Math.Abs(angle) > Math.Tau - 1e-6)
        {
            var half = GateTable.Phase(angle / 2);
            angle = 2 * (half.Real < 0 ? -half : half).Phase;
            if (half.Real < 0)
            {
                Apply(PlacedGate.On(Z, placed.Controls[^1], placed.Controls[..^1]));
            }
        }

        var gate = placed.Gate with { Angle = angle };
        var name = (angle < 0 ? "inv @ " : "") + NameOf(placed);
        gate = angle < 0 ? gate.Inverse : gate;
        Operation(name, gate.Kind == U3 ? [gate.Angle, gate.Phi, gate.Lambda, 0] : [gate.Angle], placed.Controls.Concat(placed.Targets));
    }

    // Under control U3 is cu, since readers differ on the phase of U.
    private static string NameOf(PlacedGate placed)
    {
        var name = placed.Gate.Definition.QasmName!;
        return (placed.Gate.Kind, placed.Controls.Length) switch
        {
            (U3, > 0 and var controls) => Modifier(controls - 1) + "cu",
            (X, 2) => "ccx",
            (X or Y or Z or H or Rx or Ry or Rz or R1 or Swap, 1) => "c" + name,
            (_, var controls) => Modifier(controls) + name,
        };
    }

    private static string Modifier(int controls) => controls switch
    {
        0 => "",
        1 => "ctrl @ ",
        _ => FormattableString.Invariant($"ctrl({controls}) @ "),
    };
}
