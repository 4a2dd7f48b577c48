using System.Numerics;
using static QGen.Targets.GateKind;

namespace QGen.Targets;

/// <summary>The one description of every primitive gate.</summary>
internal static class GateTable
{
    private const double RootHalf = 0.70710678118654752;

    // In the order of GateKind.
    private static readonly GateDefinition[] Rows =
    [
        Fixed(H, "H", "h", H, new(RootHalf, RootHalf, RootHalf, -RootHalf)),
        Fixed(X, "X", "x", X, new(0, 1, 1, 0)),
        Fixed(Y, "Y", "y", Y, new(0, new(0, -1), new(0, 1), 0)),
        Fixed(Z, "Z", "z", Z, Matrix2.Diagonal(1, -1)),
        Fixed(S, "S", "s", SAdjoint, Matrix2.Diagonal(1, new(0, 1))),
        Fixed(SAdjoint, "S†", "sdg", S, Matrix2.Diagonal(1, new(0, -1))),
        Fixed(T, "T", "t", TAdjoint, Matrix2.Diagonal(1, new(RootHalf, RootHalf))),
        Fixed(TAdjoint, "T†", "tdg", T, Matrix2.Diagonal(1, new(RootHalf, -RootHalf))),
        Fixed(SX, "SX", "sx", SXAdjoint, new(new(0.5, 0.5), new(0.5, -0.5), new(0.5, -0.5), new(0.5, 0.5))),
        Fixed(SXAdjoint, "SX†", "inv @ sx", SX, new(new(0.5, -0.5), new(0.5, 0.5), new(0.5, 0.5), new(0.5, -0.5))),
        new(Rx, "Rx", "Rx", "rx", Rx, 1, IsDiagonal: false, RxMatrix),
        new(Ry, "Ry", "Ry", "ry", Ry, 1, IsDiagonal: false, RyMatrix),
        new(Rz, "Rz", "Rz", "rz", Rz, 1, IsDiagonal: true, RzMatrix),
        new(R1, "R1", "R1", "p", R1, 1, IsDiagonal: true, gate => Matrix2.Diagonal(1, Phase(gate.Angle))),
        new(U3, "U3", "U3", "U", U3, 3, IsDiagonal: false, U3Matrix),
        new(Swap, "SWAP", "SWAP", "swap", Swap, 0, IsDiagonal: false, Matrix: null),
        new(GlobalPhase, "GlobalPhase", "Phase", "gphase", GlobalPhase, 1, IsDiagonal: true, Matrix: null),
        new(Exp, "Exp", "Exp", QasmName: null, Exp, 1, IsDiagonal: false, Matrix: null),
    ];

    public static IReadOnlyList<GateDefinition> All => Rows;

    public static GateDefinition Of(GateKind kind) => Rows[(int)kind];

    /// <summary>e^{i angle}.</summary>
    public static Complex Phase(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos, sin);
    }

    private static GateDefinition Fixed(GateKind kind, string label, string qasmName, GateKind inverse, Matrix2 matrix) =>
        new(kind, kind.ToString(), label, qasmName, inverse, 0, matrix.M01 == Complex.Zero, _ => matrix);

    private static Matrix2 RxMatrix(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Angle / 2);
        return new(cos, new(0, -sin), new(0, -sin), cos);
    }

    private static Matrix2 RyMatrix(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Angle / 2);
        return new(cos, -sin, sin, cos);
    }

    private static Matrix2 RzMatrix(Gate gate)
    {
        var phase = Phase(gate.Angle / 2);
        return Matrix2.Diagonal(Complex.Conjugate(phase), phase);
    }

    private static Matrix2 U3Matrix(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Angle / 2);
        var (phi, lambda) = (Phase(gate.Phi), Phase(gate.Lambda));
        return new(cos, -sin * lambda, sin * phi, cos * phi * lambda);
    }
}
