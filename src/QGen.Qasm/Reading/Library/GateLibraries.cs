using QGen.Circuits;
using static QGen.Circuits.GateKind;

namespace QGen.Qasm.Reading;

/// <summary>The built-in gates and the two standard libraries. Version 3's phases are its specification's, and version 2's are Qiskit's.</summary>
internal static class GateLibraries
{
    public const string Version2File = "qelib1.inc";
    public const string Version3File = "stdgates.inc";

    private static readonly GateInstruction NoPhase = new(new(GlobalPhase), [], []);
    private static readonly GateInstruction NoTurn = On(U3, 0);
    private static readonly StandardGate Not = Primitive(X);
    private static readonly StandardGate Phase = Primitive(R1);
    private static readonly StandardGate RootNot = Primitive(SX);
    private static readonly StandardGate Exchange = new("swap", 0, 0, 2, _ => [new(new(Swap), [], [0, 1])]);

    private static readonly StandardGate[] InBoth =
    [
        Not, .. new[] { Y, Z, H, S, SAdjoint, T, TAdjoint, Rx, Ry, Rz }.Select(Primitive),
        .. new[] { X, Y, Z, H, Rz }.Select(Controlled),
        Not.Renamed("ccx", controls: 2),
        Phase.Renamed("u1"),
        new("id", 0, 0, 1, _ => []),
    ];

    // The standard library of version 3 has these too.
    private static readonly StandardGate[] AddedByQiskit =
    [
        Phase, RootNot, Exchange, .. new[] { R1, Rx, Ry }.Select(Controlled),
        Exchange.Renamed("cswap", controls: 1),
        new("cu", 4, 1, 1, a => Euler(a[0], a[1], a[2], phase: a[3])),
    ];

    private static readonly StandardGate PlainU = new("U", 3, 0, 1, a => Euler(a[0], a[1], a[2], phase: 0));

    private static readonly StandardGate[] Version2 =
    [
        .. InBoth,
        PlainU.Renamed("u3"),
        new("u2", 2, 0, 1, a => Euler(Math.PI / 2, a[0], a[1], phase: 0)),
        Phase.Renamed("cu1", controls: 1),
        PlainU.Renamed("cu3", controls: 1),
        .. AddedByQiskit.Concat(
        [
            new("u0", 1, 0, 1, _ => []),
            PlainU.Renamed("u"),
            Primitive(SXAdjoint).Renamed("sxdg"),
            RootNot.Renamed("csx", controls: 1),
            PairRotation("rxx", Pauli.X),
            PairRotation("rzz", Pauli.Z),
            new("rccx", 0, 0, 3, _ => RelativePhaseToffoli()) { IsBox = true },
            new("rc3x", 0, 0, 4, _ => RelativePhaseTripleControlledNot()) { IsBox = true },
            Not.Renamed("c3x", controls: 3),
            RootNot.Renamed("c3sqrtx", controls: 3),
            Not.Renamed("c4x", controls: 4),
        ]).Select(gate => gate.AsReplaceable()),
    ];

    // Here u2 and u3 have determinant 1: they are Rz Ry Rz.
    private static readonly StandardGate[] Version3 =
    [
        .. InBoth, .. AddedByQiskit,
        new("u3", 3, 0, 1, a => Euler(a[0], a[1], a[2], phase: -(a[1] / 2) - (a[2] / 2))),
        new("u2", 2, 0, 1, a => Euler(Math.PI / 2, a[0], a[1], phase: -(a[0] / 2) - (a[1] / 2))),
        Not.Renamed("CX", controls: 1).AsReplaceable(),
        Phase.Renamed("phase").AsReplaceable(),
        Phase.Renamed("cphase", controls: 1).AsReplaceable(),
    ];

    // Version 3's U has the factor e^{i theta/2}, which gives it the period 2 pi.
    public static StandardGate[] BuiltIn(QasmVersion version) => version == QasmVersion.V2
        ? [PlainU, Not.Renamed("CX", controls: 1)]
        : [new("U", 3, 0, 1, a => Euler(a[0], a[1], a[2], phase: a[0] / 2)),
            new("gphase", 1, 0, 0, a => [PhaseOf(a[0])])];

    public static StandardGate[] Of(QasmVersion version) => version == QasmVersion.V2 ? Version2 : Version3;

    public static string FileOf(QasmVersion version) => version == QasmVersion.V2 ? Version2File : Version3File;

    public static QasmVersion? VersionOf(string file) => file switch
    {
        Version2File => QasmVersion.V2,
        Version3File => QasmVersion.V3,
        _ => null,
    };

    /// <summary>The library that has a gate, that of <paramref name="preferred"/> first.</summary>
    public static string? FileWith(string gateName, QasmVersion preferred) =>
        new[] { preferred, QasmVersion.V2, QasmVersion.V3 }.Where(version => Of(version).Any(gate => gate.Name == gateName)).Select(FileOf).FirstOrDefault();

    private static StandardGate Primitive(GateKind kind)
    {
        var (template, definition) = (On(kind, 0), new Gate(kind).Definition);
        return new(
            definition.QasmName!, definition.AngleCount, 0, 1, a => [template.With(new(kind, a is [var t] ? t : 0))]);
    }

    private static StandardGate Controlled(GateKind kind) =>
        Primitive(kind).Renamed("c" + new Gate(kind).Definition.QasmName, controls: 1);

    private static StandardGate PairRotation(string name, Pauli pauli) =>
        new(name, 1, 0, 2, a => [new(new(Exp, -a[0] / 2), [], [0, 1], [pauli, pauli])]);

    private static GateInstruction On(GateKind kind, int target, params ReadOnlySpan<int> controls) =>
        new(new(kind), controls, [target]);

    private static GateInstruction PhaseOf(double angle) => NoPhase.With(new(GlobalPhase, angle));

    private static GateInstruction[] Euler(double theta, double phi, double lambda, double phase)
    {
        var rotation = NoTurn.With(new(U3, theta, phi, lambda));
        return phase == 0 ? [rotation] : [rotation, PhaseOf(phase)];
    }

    // On the target: Z where only the first control is 1, and Y where both are.
    private static GateInstruction[] RelativePhaseToffoli() => InXBasis(2, flipBy: [1, 0, 1]);

    // On the target, where the first two controls are 1: iZ if the third is 0, and iY if it is 1.
    private static GateInstruction[] RelativePhaseTripleControlledNot() =>
    [
        .. InXBasis(3, flipBy: [2]), On(X, 3, 0), .. EighthTurns(3, flipBy: [1, 0, 1]), .. InXBasis(3, flipBy: [2]),
    ];

    private static GateInstruction[] InXBasis(int target, int[] flipBy) =>
        [On(H, target), .. EighthTurns(target, flipBy), On(H, target)];

    // T and its inverse in turn, with a CNOT from each of some qubits between them.
    private static GateInstruction[] EighthTurns(int target, int[] flipBy) =>
    [
        On(T, target),
        .. flipBy.SelectMany((control, i) => new[] { On(X, target, control), On(i % 2 == 0 ? TAdjoint : T, target) }),
    ];
}
