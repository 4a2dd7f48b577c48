using QGen.Qasm;

namespace QGen.Interop;

/// <summary>Circuits that between them use every form that the version 3 writer has.</summary>
internal static class Cases
{
    private const int Qubits = 4;

    private const string Conditions = """
        OPENQASM 3.0;
        include "stdgates.inc";
        qubit[3] q; qubit[3] r; bit[3] c; bit[3] d;
        ry(1.2) q; c = measure q; reset q[0]; barrier q, r;
        if (c == 1) x r[0]; else if (c > 4) x r[1];
        if (c[0] ^ c[2]) x r[2];
        d = measure r;
        """;

    private const string Version2 = """
        OPENQASM 2.0;
        include "qelib1.inc";
        gate box(t) a, b { u3(t, 1, -2) a; rzz(t) a, b; csx b, a; }
        qreg in[3]; creg output[2]; creg bit[1];
        h in; box(1/2) in[0], in[1]; rccx in[0], in[1], in[2]; cu3(-1, 2, 3) in[2], in[0]; sxdg in;
        measure in[0] -> output[0];
        if (output == 1) box(-2) in[2], in[1];
        measure in[1] -> output[1]; measure in[2] -> bit[0];
        """;

    private static readonly Action<double, Register>[] Menu =
    [
        (_, qs) => H(qs[0]), (_, qs) => X(qs[0]), (_, qs) => Y(qs[0]), (_, qs) => Z(qs[0]),
        (_, qs) => S(qs[0]), (_, qs) => SAdjoint(qs[0]), (_, qs) => T(qs[0]), (_, qs) => TAdjoint(qs[0]),
        (_, qs) => SX(qs[0]), (_, qs) => SXAdjoint(qs[0]), (_, qs) => SWAP(qs[0], qs[1]),
        (angle, qs) => Rx(angle, qs[0]), (angle, qs) =>
            Ry(angle, qs[0]), (angle, qs) => Rz(angle, qs[0]), (angle, qs) => R1(angle, qs[0]),
        (angle, qs) => U3(angle, 0.4, -1.3, qs[0]), (angle, qs) =>
            Exp([Pauli.Y, Pauli.X], angle / 2, qs), (angle, _) => GlobalPhase(angle),
    ];

    public static IEnumerable<(string Name, Circuit Circuit)> All =>
    [
        ("teleportation", Circuit.From(Teleportation)),
        ("work-qubits", Circuit.From(2, ReuseWorkQubits)),
        ("conditions", OpenQasm.Parse(Conditions)),
        ("from-version-2", OpenQasm.Parse(Version2)),
        .. DynamicCases.All,
        .. Menu.Index().Select(entry => (FormattableString.Invariant($"gate-{entry.Index:D2}"),
            Echo.Of(Qubits, qs => UnderControls(entry.Item, qs)))),
    ];

    private static void Teleportation()
    {
        using var qs = Register.Allocate(3);
        Ry(1.1, qs[0]);
        Rz(0.6, qs[0]);
        H(qs[1]);
        CNOT(qs[1], qs[2]);
        CNOT(qs[0], qs[1]);
        H(qs[0]);
        if (M(qs[1]) == Result.One) X(qs[2]);
        if (M(qs[0]) == Result.One) Z(qs[2]);
        Rz(-0.6, qs[2]);
        Ry(-1.1, qs[2]);
        M(qs[2]);
    }

    private static void ReuseWorkQubits(Register qs)
    {
        foreach (var q in qs)
        {
            Named("Length", () =>
            {
                using var flag = Qubit.Allocate();
                Within(() => X(flag), apply: () => Controlled(flag, () => Ry(2, q)));
            });
            using var copy = Qubit.Allocate();
            CNOT(q, copy);
            M(copy);
        }
    }

    // The controls are in superposition, so that a wrong phase changes the statistics. Each count of them meets its
    // own range of angles.
    private static void UnderControls(Action<double, Register> gate, Register qs)
    {
        foreach (var (controls, angle) in new[] { (0, -0.9), (1, 0.8), (1, -1.1), (2, 7.5), (2, -0.7), (1, -13.0) })
        {
            foreach (var (i, q) in qs.Index())
            {
                Ry(0.7 + (0.2 * i), q);
                Rz(0.3 * i, q);
            }

            Named("Step", () => Controlled(qs[..controls], () => gate(angle, qs[2..])));
        }
    }
}
