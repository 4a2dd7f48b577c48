using System.Collections.Frozen;
using QGen.Circuits;
using static QGen.Circuits.GateKind;
using static QGen.Qasm.Reading.GateStep;
using static QGen.Qasm.Reading.StandardGate;

namespace QGen.Qasm.Reading;

/// <summary>The gates that the programs of Qiskit, Braket and Quantinuum call without defining them.</summary>
internal static class VendorGates
{
    private const double QuarterTurn = Math.PI / 2;
    private const int WidestOrdering = 20;

    /// <summary>A rotation about an axis in the plane of X and Y.</summary>
    public static readonly StandardGate PhasedRx = new("prx", 2, 0, 1, a => InPlane(a[0], a[1]));

    private static readonly Gate XX = new(CompositeGates.Rxx);
    private static readonly Gate YY = new(CompositeGates.Ryy);
    private static readonly Gate ZZ = new(CompositeGates.Rzz);

    private static readonly StandardGate[] ControlledS = [Of(S, controls: 1), Of(SAdjoint, controls: 1)];

    private static readonly StandardGate[] Qiskit =
    [
        .. ControlledS,
        Of(YY, "ryy"),
        Of(new Gate(CompositeGates.ISwap), "iswap"),
        Of(Z, controls: 2),
        Of(SX, "c3sx", controls: 3),
        PhasedRx.Renamed("r"),
        StandardGates.Version2.Single(gate => gate.Name == "rc3x").Renamed("rcccx"),
        new("rzx", 1, 0, 2, a => [ZX(a[0])]),
        new("delay", 1, 0, 1, _ => []),
        new("global_phase", 1, 0, 0, a => [Phase(a[0])]),
        Box("ecr", 0, 2, _ => [ZX(QuarterTurn), On(X, 0)]),
        Box("dcx", 0, 2, _ => [On(X, 1, 0), On(X, 0, 1)]),
        Box("xx_plus_yy", 2, 2, a => Turned([a[1]], OnPair(XX, a[0] * 0.5), OnPair(YY, a[0] * 0.5))),
        Box("xx_minus_yy", 2, 2, a => Turned([-a[1]], OnPair(XX, a[0] * 0.5), OnPair(YY, a[0] * -0.5))),
    ];

    private static readonly StandardGate[] Braket =
    [
        StandardGates.Identity.Renamed("i"),
        Of(SAdjoint, "si"),
        Of(TAdjoint, "ti"),
        Of(SX, "v"),
        Of(SXAdjoint, "vi"),
        Of(SX, "cv", controls: 1),
        Of(X, "cnot", controls: 1),
        Of(X, "ccnot", controls: 2),
        Of(R1, "phaseshift"),
        Of(R1, "cphaseshift", controls: 1),
        PhaseShift("cphaseshift00", On(X, 0), On(X, 1)),
        PhaseShift("cphaseshift01", On(X, 0)),
        PhaseShift("cphaseshift10", On(X, 1)),
        Of(XX, "xx"),
        Of(YY, "yy"),
        Of(ZZ, "zz"),
        Box("xy", 1, 2, a => [OnPair(XX, a[0] * -0.5), OnPair(YY, a[0] * -0.5)]),
        Box("pswap", 1, 2, a => [On(X, 1, 0), Turn(R1, 1, a[0]), On(X, 1, 0), OnPair(new(Swap))]),
        PhasedRx,
        new("gpi", 1, 0, 1, a => Euler(Math.PI, a[0], Math.PI - a[0])),
        new("gpi2", 1, 0, 1, a => InPlane(QuarterTurn, a[0])),
        new("ms", 3, 0, 2, a => Turned([-a[0], -a[1]], OnPair(XX, a[2]))) { IsBox = true, LastAngle = QuarterTurn },
    ];

    private static readonly StandardGate[] QuantinuumNative =
    [
        Of(Rz, "Rz"),
        PhasedRx.Renamed("U1q"),
        Of(ZZ, "RZZ"),
        new("ZZ", 0, 0, 2, _ => [OnPair(ZZ, QuarterTurn)]),
        Box("Rxxyyzz", 3, 2, a => [OnPair(XX, a[0]), OnPair(YY, a[1]), OnPair(ZZ, a[2])]),
    ];

    public static StandardGate[] Quantinuum { get; } =
    [
        .. StandardGates.Version2.Where(gate => gate.Name != "u0"),
        .. ControlledS.Concat(QuantinuumNative).Select(gate => gate.AsReplaceable()),
    ];

    public static StandardGate[] QuantinuumBarriers { get; } =
    [
        Barrier("sleep", angleCount: 1, qubitCount: 1),
        .. from stem in new[] { "order", "group" }
           from count in Enumerable.Range(2, WidestOrdering - 1)
           select Barrier(FormattableString.Invariant($"{stem}{count}"), angleCount: 0, count),
    ];

    private static readonly FrozenDictionary<string, StandardGate> InVersion2 = ByName(Qiskit);

    private static readonly FrozenDictionary<string, StandardGate> InVersion3 =
        ByName([.. StandardGates.Version3, .. StandardGates.Version2, .. Qiskit, .. Braket]);

    private static readonly FrozenDictionary<string, StandardGate> Opaque =
        ByName([.. Qiskit, .. StandardGates.Version2, .. QuantinuumNative, .. QuantinuumBarriers]);

    /// <summary>
    /// What a name means where nothing defines it. Version 2 gets no gate unless it includes a library.
    /// </summary>
    public static StandardGate? Find(string name, QasmVersion version, bool hasLibrary) =>
        version == QasmVersion.V3 ? InVersion3.GetValueOrDefault(name)
        : hasLibrary ? InVersion2.GetValueOrDefault(name)
        : null;

    /// <summary>
    /// The gate that a vendor declares as opaque under this name, with as many parameters and qubits.
    /// </summary>
    public static StandardGate? FindOpaque(GateSymbol declared) =>
        Opaque.TryGetValue(declared.Name, out var gate)
        && (gate.AngleCount, gate.QubitCount) == (declared.AngleCount, declared.QubitCount)
            ? gate
            : null;

    private static FrozenDictionary<string, StandardGate> ByName(StandardGate[] gates) =>
        gates.DistinctBy(gate => gate.Name).ToFrozenDictionary(gate => gate.Name, gate => gate.AsReplaceable());

    private static StandardGate Barrier(string name, int angleCount, int qubitCount) =>
        new StandardGate(name, angleCount, 0, qubitCount, _ => []) { IsBarrier = true }.AsReplaceable();

    private static StandardGate PhaseShift(string name, params GateStep[] flips) =>
        Box(name, 1, 2, a => [.. flips, On(R1, 1, 0) with { Theta = a[0] }, .. flips]);

    private static GateStep[] InPlane(Angle angle, Angle axis) => Euler(angle, axis - QuarterTurn, QuarterTurn - axis);

    private static GateStep ZX(Angle angle) => OnPair(new(Exp), angle * -0.5, Pauli.Z, Pauli.X);

    // Turns the first qubits about Z before some steps, and back after them.
    private static GateStep[] Turned(Angle[] angles, params GateStep[] steps) =>
    [
        .. angles.Select((angle, qubit) => Turn(Rz, qubit, angle)),
        .. steps,
        .. angles.Select((angle, qubit) => Turn(Rz, qubit, -angle)),
    ];
}
