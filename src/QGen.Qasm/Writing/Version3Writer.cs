using System.Numerics;
using System.Text;
using QGen.Circuits;
using static QGen.Circuits.GateKind;

namespace QGen.Qasm.Writing;

/// <summary>Writes OpenQASM 3 exactly, and in forms on which readers agree.</summary>
internal sealed class Version3Writer(Document document, Dictionary<int, string> qubits, int indent)
    : StatementWriter(document, qubits, indent)
{
    // A repeat with no more passes than this of one gate is shorter without a loop.
    private const int PassesWrittenOut = 3;

    private readonly ExpressionText expressions = new(document.Layout);
    private readonly List<string> counters = [];
    private int openRepeats;
    private PhaseSum phase;

    protected override Decomposer Decomposer => field ??= new(
        this,
        (gate, controls) => gate.Kind == GlobalPhase ? controls == 0 : gate.Definition.QasmName is not null);

    public override StringBuilder Write(Block block)
    {
        var text = base.Write(block);
        FlushPhase();
        return text;
    }

    public override void Apply(in GateCall gate)
    {
        switch (gate.Gate.Kind, gate.Controls.Length)
        {
            case (GlobalPhase, _):
                phase.Add(gate.Gate.Angle);
                break;
            case (Rx or Ry or Rz or U3, > 0):
                ApplyControlledRotation(gate);
                break;
            default:
                // The language's U is our U3 times e^{i theta/2}.
                phase.Add(gate.Gate.Kind == U3 ? -gate.Gate.Angle / 2 : 0);
                Operation(NameOf(gate), gate);
                break;
        }
    }

    protected override void VisitMeasure(MeasureInstruction measure)
    {
        FlushPhase();
        var target = measure.Bit is { } bit ? new BitValue(bit) : (ClassicalExpression?)measure.Variable;
        Line($"{(target is null ? "" : $"{expressions.Of(target)} = ")}measure {Operands([measure.Qubit])};");
    }

    protected override void VisitAssign(AssignInstruction assign)
    {
        foreach (var line in new AssignmentText(Document.Layout, expressions).LinesOf(assign))
        {
            Line(line);
        }
    }

    // Readers may take an angle modulo 2 pi. So under a control only the phase gate, which has that period, is written.
    protected override void VisitComputedGate(ComputedGateInstruction gate)
    {
        var decomposer = new Decomposer(
            Decomposer, (part, controls) => part.Definition.AngleCount == 0 || part.Kind == R1
                || (part.Kind, controls) is (Rx or Ry or Rz, 0));
        decomposer.ApplyComputed(gate, part => Operation(
            part.Template.Gate.Kind == GlobalPhase ? "gphase" : NameOf(part.Template.Call),
            $"({expressions.Of(part.Angles[0])})",
            part.Template.Qubits));
    }

    protected override void VisitNoise(NoiseInstruction noise)
    {
        var (call, wires) = NoiseText.Of(noise);
        Line($"#pragma braket noise {call} {Operands(wires)}");
    }

    protected override void VisitWhile(WhileInstruction repetition) =>
        Loop($"while ({expressions.Of(repetition.Condition)})", repetition.Body);

    protected override void VisitRepeat(RepeatInstruction repeat)
    {
        if (repeat is { Count: 1 } or { Count: <= PassesWrittenOut, Body: [GateInstruction] })
        {
            base.VisitRepeat(repeat);
            return;
        }

        if (openRepeats == counters.Count)
        {
            counters.Add(Document.Names.Claim("pass"));
        }

        Loop(FormattableString.Invariant($"for int {counters[openRepeats++]} in [1:{repeat.Count}]"), repeat.Body);
        openRepeats--;
    }

    protected override void Branch(IfInstruction conditional)
    {
        FlushPhase();
        Line($"if ({expressions.Of(conditional.Condition)}) {{");
        Nested(conditional.Then);
        while (conditional.Otherwise is [IfInstruction next])
        {
            Line($"}} else if ({expressions.Of(next.Condition)}) {{");
            Nested((conditional = next).Then);
        }

        if (conditional.Otherwise.Count > 0)
        {
            Line("} else {");
            Nested(conditional.Otherwise);
        }

        Line("}");
    }

    private void Loop(string header, Block body) => Steered(() =>
    {
        FlushPhase();
        Line(header + " {");
        Nested(body);
        Line("}");
    });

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

    // Some readers take a gate's parameter modulo 2 pi, as an angle. That flips a rotation's sign, which a control
    // shows,
    // so these are written with angles from 0 to just under 2 pi.
    private void ApplyControlledRotation(in GateCall call)
    {
        var angle = call.Gate.Angle;
        if (Math.Abs(angle) > Math.Tau - 1e-6)
        {
            var half = Complex.FromPolarCoordinates(1, angle / 2);
            angle = 2 * (half.Real < 0 ? -half : half).Phase;
            if (half.Real < 0)
            {
                Apply(new(new(Z), call.Controls[..^1], call.Controls[^1..]));
            }
        }

        var gate = call.Gate with { Angle = angle };
        var name = (angle < 0 ? "inv @ " : "") + NameOf(call);
        gate = angle < 0 ? gate.Inverse : gate;
        ReadOnlySpan<double> angles = gate.Kind == U3 ? [gate.Angle, gate.Phi, gate.Lambda, 0] : [gate.Angle];
        Operation(name, angles, [.. call.Controls, .. call.Targets]);
    }

    // Under control U3 is cu, since readers differ on the phase of U.
    private static string NameOf(in GateCall call)
    {
        var name = call.Gate.Definition.QasmName!;
        return (call.Gate.Kind, call.Controls.Length) switch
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
