using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>Makes the glyph of each instruction that holds no block, in the order of the program.</summary>
internal sealed class GlyphMaker(CircuitData circuit, CellNames names)
{
    private const string DetectorWire = "detectors";

    // The name of each work wire's latest life.
    private readonly Dictionary<int, string> lifeNames = [];

    /// <summary>The name of a work qubit: that of its variable, or else its number among the work qubits.</summary>
    public static string NameOf(CircuitData circuit, AllocateInstruction life) => life switch
    {
        { Name: [_, ..] name, Index: { } index } => Invariant($"{Labels.Fit(name, Labels.LongestValue)}[{index}]"),
        { Name: [_, ..] name } => Labels.Fit(name, Labels.LongestValue),
        _ => Invariant($"{(circuit.QubitCount == 0 ? "q" : "work")}[{life.Qubit - circuit.QubitCount}]"),
    };

    /// <summary>Gives null for an annotation that is not drawn.</summary>
    /// <param name="instruction">The instruction.</param>
    /// <param name="anchor">The wire for a global phase, which is the same on any.</param>
    public Glyph? Of(Instruction instruction, int anchor) => instruction switch
    {
        GateInstruction gate => Of(gate.Call, Labels.Angles(gate.Gate), anchor),
        ComputedGateInstruction gate =>
            Of(gate.Template.Call, gate.Angles.Select(names.Text), anchor) with { Links = names.Read(Cells.In(gate)) },
        MeasureInstruction measure => Measurement(measure.Qubit, Cells.TargetOf(measure), measure.Name, note: ""),
        NoisyMeasureInstruction(var qubit, var bit, var error) => Measurement(qubit, bit, name: null, Note(error)),
        ResetInstruction(var qubit) => new([new(qubit, Sign.Reset, "|0>")]),
        AllocateInstruction allocate => Of(allocate),
        ReleaseInstruction(var qubit, _) => new([new(qubit, Sign.Release)]),
        AssignInstruction assign => Of(assign),
        NoiseInstruction noise => Of(noise),
        DetectorInstruction(var bits, var place) =>
            Declaration(place.Count == 0 ? "D" : $"D({string.Join(",", place.Select(Number))})", bits, []),
        ObservableInstruction part => Declaration(
            Invariant($"L{part.Index}"),
            part.Bits,
            part.Qubits.Zip(part.Paulis, (qubit, pauli) => new Mark(qubit, Sign.Classical, $"{pauli}"))),
        AnnotationInstruction(AnnotationInstruction.Barrier, [_, ..] qubits) =>
            new([.. qubits.Select(qubit => new Mark(qubit, Sign.Barrier))]),
        AnnotationInstruction => null,
        _ => throw new CircuitException($"The circuit has {instruction}, which cannot be drawn."),
    };

    /// <summary>Names the lives that start inside a closed call.</summary>
    public Dictionary<int, string> Start(IEnumerable<AllocateInstruction> lives) =>
        lives.ToDictionary(life => life.Qubit, life => lifeNames[life.Qubit] = NameOf(circuit, life));

    private static Glyph Of(in GateCall call, IEnumerable<string> angles, int anchor)
    {
        var (definition, paulis) = (call.Gate.Definition, call.Paulis.ToArray());
        int[] controls = [.. call.Controls], targets = [.. call.Targets];
        if (targets.Length == 0)
        {
            (definition, controls, targets) = controls is [.. var others, var last]
                ? (GateTable.Of(GateKind.R1), others, [last])
                : (definition, controls, new[] { anchor });
        }

        var label = definition.AngleCount == 0 ? definition.Label : $"{definition.Label}({string.Join(",", angles)})";
        var marks = definition.Kind switch
        {
            GateKind.X when controls.Length > 0 => [new(targets[0], Sign.Flip)],
            GateKind.Z when controls.Length > 0 => [new(targets[0], Sign.Control)],
            GateKind.Swap => targets.Select(wire => new Mark(wire, Sign.Swap)),
            GateKind.Exp => Spread(Sign.Gate, label, targets, i => $"{paulis[i]}"),
            _ => Spread(Sign.Gate, label, targets, i => Number(i)),
        };
        return new([.. marks, .. controls.Select(wire => new Mark(wire, Sign.Control))]);
    }

    // The label stands on the top wire. If there are several, each says which part it has.
    private static IEnumerable<Mark> Spread(Sign sign, string label, int[] wires, Func<int, string> partAt)
    {
        var top = wires.Min();
        return wires.Select((wire, i) =>
            new Mark(wire, sign, wires.Length == 1 ? label : wire == top ? $"{label} {partAt(i)}" : partAt(i)));
    }

    private static string Number(double value) => Invariant($"{value:G4}");

    private static string Note(ReadoutError error) =>
        $" ~{Number(error.ZeroToOne)}{(error.OneToZero == error.ZeroToOne ? "" : $"/{Number(error.OneToZero)}")}";

    private Glyph Measurement(int qubit, int? target, string? name, string note)
    {
        Link[] links = target is { } cell ? [names.Write(cell, name)] : [];
        return new([new(qubit, Sign.Measure, (links is [] ? "_" : names.Target(links[0].Cell)) + note)])
        {
            Links = links,
        };
    }

    // The label of a row is that of its first life, so a later one has to say if its name is another.
    private Glyph Of(AllocateInstruction allocate)
    {
        var (before, state) = (lifeNames.GetValueOrDefault(allocate.Qubit), allocate.IsBorrowed ? "|?>" : "|0>");
        var starts = Start([allocate]);
        var name = starts[allocate.Qubit];
        var text = before is null || before == name ? state : $"{name} {state}";
        return new([new(allocate.Qubit, Sign.Allocate, text)]) { Starts = starts };
    }

    private Glyph Of(AssignInstruction assign)
    {
        var value = assign is (Variable target, Wrap cut) && cut.Width >= target.Width ? cut.Operand : assign.Value;
        var (text, reads) = (names.Text(value), names.Read(Cells.In(value)));
        Link[] writes = [.. Cells.In(assign.Target).Select(cell => names.Write(cell))];
        var wire = writes is [] ? names.WireOf("_") : writes[0].Wire;
        return new([new(wire, Sign.Classical, $"{names.Text(assign.Target)} = {text}")])
        {
            Links = [.. reads, .. writes],
        };
    }

    private Glyph Of(NoiseInstruction noise)
    {
        Link[] links = noise.HeraldBit is { } bit ? [names.Write(bit)] : [];
        var label = Labels.Fit(noise.Channel.ToString()) + (links is [] ? "" : $"→{names.Target(links[0].Cell)}");
        return new([.. Spread(Sign.Noise, label, [.. noise.Qubits], i => Number(i))]) { Links = links };
    }

    private Glyph Declaration(string label, ValueList<int> bits, IEnumerable<Mark> onQubits)
    {
        var text = Labels.Fit(label) + (bits.Count == 0 ? "" : $": {names.Parity(bits)}");
        return new([new(names.WireOf(DetectorWire), Sign.Classical, text), .. onQubits])
        {
            Links = names.Read(bits),
            Reading = Reading.Passive,
        };
    }
}
