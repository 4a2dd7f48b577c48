using QGen.Algorithms;
using QGen.Qasm;

namespace QGen.Interop;

/// <summary>Circuits with loops, variables, assignments and computed angles.</summary>
internal static class DynamicCases
{
    private const string Start = """
        OPENQASM 3.0;
        include "stdgates.inc";
        qubit[3] q; qubit[3] r; bit[3] m; bit[3] c;
        ry(1.2) q[0]; h q[1:2]; m = measure q;
        """;

    private static readonly (string Name, string Statements)[] Programs =
    [
        ("until-success",
            "uint[3] n; while (true) { reset r[0]; ry(1.0) r[0]; n += 1; if (measure r[0]) break; } c = n;"),
        ("narrow-integers",
            "uint[3] u = uint(m) + 5; int[3] s = u * 3; c[0] = u > 4; c[1] = s < 0; c[2] = s / 2 % 2 == -1;"),
        ("registers", "c = m; c = c ^ m << 1; m = m ^ c; c[0:2] = c[2:-1:0]; if (popcount(m) == 2) c = 0;"),
        ("subroutines", """
            def toss(qubit a, int n) -> int { for int i in [1:n] { reset a; h a; if (measure a) return i; } return 0; }
            switch (toss(r[0], uint(m[0:1]))) { case 0 { x r[1]; } case 1, 2 { x r[2]; } default { x r; } }
            c = measure r;
            """),
        ("computed-indices", "x r[uint(m) % 3]; for int i in [1:100] sx r[0]; pow(2 * m[0]) @ sx r[1]; c = measure r;"),
        ("computed-rotations", Echoed("crx(t) a, b; cry(t / 2) d, b; ctrl @ crz(-t) a, d, b; ry(t) a; cp(t) a, d;")),
        ("computed-phases", Echoed("ctrl @ U(t, 1, -t) a, b; ctrl @ rzz(t) d, a, b; gphase(t); ctrl @ gphase(t) d;")),
    ];

    public static IEnumerable<(string Name, Circuit Circuit)> All =>
    [
        .. Programs.Select(program => (program.Name, OpenQasm.Parse(Start + program.Statements))),
        ("phase-estimation-5", PhaseEstimation.IterativeCircuit(5, (power, qs) => Rz(1.3 * power, qs[0]), 1)),
        ("phase-estimation-24", PhaseEstimation.IterativeCircuit(24, TurnByExactBits, 1)),
    ];

    private static void TurnByExactBits(long power, Register qs) =>
        GlobalPhase(Math.Tau * Math.ScaleB((0xA5C3E7L * power) & 0xFFFFFF, -24));

    // Some angles are negative or above 2 pi. The gates are undone with fixed angles, so c must come out as 0.
    private static string Echoed(string body) => $$"""
        gate turn(t) a, b, d { {{body}} }
        ry(1.3) r; turn(2.3 * uint(m) - 7) r[0], r[1], r[2];
        for int k in [0:7] if (m == k) inv @ turn(2.3 * k - 7) r[0], r[1], r[2];
        ry(-1.3) r; c = measure r;
        """;
}
