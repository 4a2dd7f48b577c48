using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>Turns a circuit into figures: it opens calls to a depth, and folds repeats.</summary>
internal sealed class FigureMaker(CircuitData circuit, Footprints footprints)
{
    private const int MaxFigures = 20_000;
    private const int LongestCondition = 48;

    private int budget = MaxFigures;

    /// <summary>Whether steps were left out at the end, because there were too many.</summary>
    public bool IsCut { get; private set; }

    public int Figures => MaxFigures - budget;

    public int Boxes { get; private set; }

    public List<Figure> Make(int depth) =>
        circuit.Width == 0 ? [] : Make(circuit.Body, 0, circuit.Body.Count, depth, anchor: 0);

    // An uncontrolled global phase is the same on any wire, and is drawn on the anchor.
    private static Glyph GlyphOf(in GateCall call, int anchor)
    {
        var (gate, paulis) = (call.Gate, call.Paulis.ToArray());
        int[] controls = [.. call.Controls], targets = [.. call.Targets];
        if (gate.Kind == GateKind.GlobalPhase)
        {
            (gate, controls, targets) = controls is [.. var others, var last]
                ? (new Gate(GateKind.R1, gate.Angle), others, [last])
                : (gate, controls, new[] { anchor });
        }

        targets = targets.Length + controls.Length == 0 ? [anchor] : targets;
        var marks = targets.Select<int, Mark>((wire, i) => gate.Kind switch
        {
            GateKind.X when controls.Length > 0 => new(wire, Sign.Flip),
            GateKind.Z when controls.Length > 0 => new(wire, Sign.Control),
            GateKind.Swap => new(wire, Sign.Swap),
            GateKind.Exp => new(wire, Sign.Gate, wire == targets.Min() ? $"{Labels.Gate(gate)} {paulis[i]}" : $"{paulis[i]}"),
            _ when targets.Length > 1 =>
                new(wire, Sign.Gate, Invariant($"{(wire == targets.Min() ? Labels.Gate(gate) + " " : "")}{i}")),
            _ => new(wire, Sign.Gate, Labels.Gate(gate)),
        });
        return new([.. marks, .. controls.Select(wire => new Mark(wire, Sign.Control))]);
    }

    // Ports are named only where the picture would not tell which wire is which.
    private static Dictionary<int, string> PortLabels(CallHeader call)
    {
        var arguments = call.Arguments.Where(argument => argument.Wires is { Count: > 0 }).ToList();
        Dictionary<int, string> labels = [];
        foreach (var argument in arguments)
        {
            var (name, wires) = (Labels.Fit(argument.Name, 10), argument.Wires!.Value);
            var isInOrder = wires.SequenceEqual(Enumerable.Range(wires[0], wires.Count));
            for (var i = 0; i < wires.Count; i++)
            {
                labels.TryAdd(wires[i], !isInOrder ? Invariant($"{name}[{i}]") : i == 0 && arguments.Count > 1 ? name : "");
            }
        }

        return labels;
    }

    private static IEnumerable<Figure> Framed(FrameKind kind, string title, List<Figure> content, int[]? bits = null) =>
        content.Count == 0 ? [] : [new Frame(kind, title, content) { Bits = bits ?? [] }];

    private List<Figure> Make(Block block, int start, int end, int depth, int anchor)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Figure> figures = [];
        while (start < end && !(IsCut |= budget <= 0))
        {
            var (period, times) = Repeats.At(block, start, end);
            foreach (var figure in times == 1
                ? FiguresOf(block[start], depth, anchor)
                : Framed(FrameKind.Repeat, Invariant($"×{times}"), Make(block, start, start + period, depth, anchor)))
            {
                figures.Add(figure);
                budget -= 1 + ((figure.Bottom - figure.Top) / 64);
            }

            start += period * times;
        }

        return figures;
    }

    private IEnumerable<Figure> FiguresOf(Instruction instruction, int depth, int anchor) => instruction switch
    {
        GateInstruction gate => [GlyphOf(gate.Call, anchor)],
        MeasureInstruction(var qubit, { } bit) =>
            [new Glyph([new(qubit, Sign.Measure, Labels.Element(circuit.BitRegisters, bit))]) { Bits = [bit] }],
        MeasureInstruction(var qubit, _) => [new Glyph([new(qubit, Sign.Measure, "_")])],
        ResetInstruction(var qubit) => [new Glyph([new(qubit, Sign.Reset, "|0>")])],
        AllocateInstruction(var qubit, var isBorrowed) =>
            [new Glyph([new(qubit, Sign.Allocate, isBorrowed ? "|?>" : "|0>")])],
        ReleaseInstruction(var qubit, _) => [new Glyph([new(qubit, Sign.Release)])],
        AnnotationInstruction(AnnotationInstruction.Barrier, [_, ..] qubits) =>
            [new Glyph([.. qubits.Select(qubit => new Mark(qubit, Sign.Barrier))])],
        CallInstruction call => FiguresOf(call, depth, anchor),
        RepeatInstruction(var count, var body) =>
            Framed(FrameKind.Repeat, Invariant($"×{count}"), Make(body, 0, body.Count, depth, anchor)),
        IfInstruction choice => FiguresOf(choice, depth, anchor),
        _ => [],
    };

    private IEnumerable<Figure> FiguresOf(IfInstruction choice, int depth, int anchor)
    {
        int[] bits = [.. choice.Condition.ReadBits];
        var condition = Labels.Fit(Labels.Condition(choice.Condition, circuit.BitRegisters), LongestCondition);
        var then = Make(choice.Then, 0, choice.Then.Count, depth, anchor);
        var otherwise = Make(choice.Otherwise, 0, choice.Otherwise.Count, depth, anchor);
        return
        [
            .. Framed(FrameKind.Conditional, $"if {condition}", then, bits),
            .. Framed(FrameKind.Conditional, then.Count == 0 ? $"unless {condition}" : "else", otherwise, bits),
        ];
    }

    private IEnumerable<Figure> FiguresOf(CallInstruction call, int depth, int anchor)
    {
        var (header, footprint) = (call.Header, footprints.Of(call));
        var labels = PortLabels(header);
        int[] wires = [.. footprint.Wires.Union(labels.Keys).Except(header.Controls).Order()];
        wires = wires.Length > 0 ? wires : [.. footprint.WorkWires.Order()];
        var mustOpen = wires.Length == 0;
        if ((depth > 0 || mustOpen) && Make(call.Body, 0, call.Body.Count, depth - 1, mustOpen ? anchor : wires[0]) is var content && (content.Count > 0 || mustOpen))
        {
            return Framed(FrameKind.Call, Labels.Title(header), content);
        }

        Boxes++;
        (int, string)[] ports = [.. wires.Select(wire => (wire, labels.GetValueOrDefault(wire, "")))];
        return wires is [var only]
            ? [new Glyph([new(only, Sign.Gate, Labels.Title(header)), .. header.Controls.Select(wire => new Mark(wire, Sign.Control))]) { Bits = [.. footprint.Bits] }]
            : [new Box(Labels.Name(header), Labels.Values(header), Labels.Signature(header), ports, [.. header.Controls]) { Bits = [.. footprint.Bits] }];
    }
}
