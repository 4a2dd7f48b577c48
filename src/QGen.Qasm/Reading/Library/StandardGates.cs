using QGen.Circuits;
using static QGen.Circuits.GateKind;
using static QGen.Qasm.Reading.GateStep;

namespace QGen.Qasm.Reading;

/// <summary>The gates of the language and of its two standard libraries.</summary>
/// <remarks>The phases of version 3 are those of its specification, and those of version 2 are Qiskit's.</remarks>
internal static class StandardGates
{
    public static readonly StandardGate PlainU = new("U", 3, 0, 1, a => Euler(a[0], a[1], a[2]));

    public static readonly StandardGate Identity = new("id", 0, 0, 1, _ => []);

    private static readonly StandardGate[] InBoth =
    [
        .. new[] { X, Y, Z, H, S, SAdjoint, T, TAdjoint, Rx, Ry, Rz }.Select(kind => StandardGate.Of(kind)),
        .. new[] { X, Y, Z, H, Rz }.Select(kind => StandardGate.Of(kind, controls: 1)),
        StandardGate.Of(X, controls: 2),
        StandardGate.Of(R1, "u1"),
        Identity,
    ];

    // The standard library of version 3 has these too.
    private static readonly StandardGate[] AddedByQiskit =
    [
        .. new[] { R1, SX, Swap }.Select(kind => StandardGate.Of(kind)),
        .. new[] { R1, Rx, Ry, Swap }.Select(kind => StandardGate.Of(kind, controls: 1)),
        new("cu", 4, 1, 1, a => Euler(a[0], a[1], a[2], phase: a[3])),
    ];

    public static StandardGate[] Version2 { get; } =
    [
        .. InBoth,
        PlainU.Renamed("u3"),
        new("u2", 2, 0, 1, a => Euler(Math.PI / 2, a[0], a[1])),
        StandardGate.Of(R1, "cu1", controls: 1),
        PlainU.Renamed("cu3", controls: 1),
        .. AddedByQiskit.Concat(
        [
            new("u0", 1, 0, 1, _ => []),
            PlainU.Renamed("u"),
            StandardGate.Of(SXAdjoint, "sxdg"),
            StandardGate.Of(SX, controls: 1),
            StandardGate.Of(new Gate(CompositeGates.Rxx), "rxx"),
            StandardGate.Of(new Gate(CompositeGates.Rzz), "rzz"),
            StandardGate.Box("rccx", 0, 3, _ => RelativePhaseToffoli()),
            StandardGate.Box("rc3x", 0, 4, _ => RelativePhaseTripleControlledNot()),
            StandardGate.Of(X, "c3x", controls: 3),
            StandardGate.Of(SX, "c3sqrtx", controls: 3),
            StandardGate.Of(X, "c4x", controls: 4),
        ]).Select(gate => gate.AsReplaceable()),
    ];

    // Here u2 and u3 have determinant 1: they are Rz Ry Rz.
    public static StandardGate[] Version3 { get; } =
    [
        .. InBoth, .. AddedByQiskit,
        new("u3", 3, 0, 1, a => Euler(a[0], a[1], a[2], phase: (a[1] * -0.5) + (a[2] * -0.5))),
        new("u2", 2, 0, 1, a => Euler(Math.PI / 2, a[0], a[1], phase: (a[0] * -0.5) + (a[1] * -0.5))),
        StandardGate.Of(X, "CX", controls: 1).AsReplaceable(),
        StandardGate.Of(R1, "phase").AsReplaceable(),
        StandardGate.Of(R1, "cphase", controls: 1).AsReplaceable(),
    ];

    // Version 3's U has the factor e^{i theta/2}, which gives it the period 2 pi.
    public static StandardGate[] BuiltIn(QasmVersion version) => version == QasmVersion.V2
        ? [PlainU, StandardGate.Of(X, "CX", controls: 1)]
        : [new("U", 3, 0, 1, a => Euler(a[0], a[1], a[2], phase: a[0] * 0.5)),
            new("gphase", 1, 0, 0, a => [Phase(a[0])])];

    // On the target: Z where only the first control is 1, and Y where both are.
    private static GateStep[] RelativePhaseToffoli() => InXBasis(2, flipBy: [1, 0, 1]);

    // On the target, where the first two controls are 1: iZ if the third is 0, and iY if it is 1.
    private static GateStep[] RelativePhaseTripleControlledNot() =>
        [.. InXBasis(3, flipBy: [2]), On(X, 3, 0), .. EighthTurns(3, flipBy: [1, 0, 1]), .. InXBasis(3, flipBy: [2])];

    private static GateStep[] InXBasis(int target, int[] flipBy) =>
        [On(H, target), .. EighthTurns(target, flipBy), On(H, target)];

    // T and its inverse in turn, with a CNOT from each of some qubits between them.
    private static GateStep[] EighthTurns(int target, int[] flipBy) =>
    [
        On(T, target),
        .. flipBy.SelectMany((control, i) => new[] { On(X, target, control), On(i % 2 == 0 ? TAdjoint : T, target) }),
    ];
}
