using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>
/// A gate of the language or of a built-in library: some controls, and then steps on its other qubits.
/// </summary>
internal sealed class StandardGate(
    string name, int angleCount, int controlCount, int targetCount, Func<Angle[], GateStep[]> steps)
    : GateSymbol(name, angleCount, controlCount + targetCount)
{
    public override int ControlCount => controlCount;

    /// <summary>
    /// Whether a program may define the name itself, as old ones do with Qiskit's additions to qelib1.inc.
    /// </summary>
    public bool IsReplaceable { get; private init; }

    /// <summary>Whether it takes several gates, which are then kept in a box with its name.</summary>
    public bool IsBox { get; init; }

    public bool IsBarrier { get; init; }

    /// <summary>The value of its last angle, if that may be left out.</summary>
    public double? LastAngle { get; init; }

    /// <summary>One of QGen's own gates, with at most one angle.</summary>
    public static StandardGate Of(Gate gate, string? name = null)
    {
        var definition = gate.Definition;
        var template = new GateInstruction(gate, [], definition.TargetCount == 1 ? [0] : [0, 1]);
        return new(
            name ?? definition.QasmName!,
            definition.AngleCount,
            0,
            template.Targets.Length,
            angles => [new(template, angles is [var angle] ? angle : default)]);
    }

    public static StandardGate Of(GateKind kind, string? name = null, int controls = 0) =>
        Of(new Gate(kind)).Renamed(name ?? new string('c', controls) + new Gate(kind).Definition.QasmName, controls);

    public static StandardGate Box(string name, int angleCount, int qubitCount, Func<Angle[], GateStep[]> steps) =>
        new(name, angleCount, 0, qubitCount, steps) { IsBox = true };

    public GateStep[] Steps(Angle[] angles) => steps(angles);

    public StandardGate Renamed(string alias, int controls = 0) => Copy(alias, controls, IsReplaceable);

    public StandardGate AsReplaceable() => Copy(Name, controls: 0, isReplaceable: true);

    private StandardGate Copy(string alias, int controls, bool isReplaceable) =>
        new(alias, AngleCount, controlCount + controls, targetCount, steps)
        {
            IsReplaceable = isReplaceable,
            IsBox = IsBox,
            IsBarrier = IsBarrier,
            LastAngle = LastAngle,
        };
}
