using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Circuits.GateKind;

namespace QGen.Circuits;

/// <summary>The definitions of the primitive gates.</summary>
internal static class GateTable
{
    private const double RootHalf = 0.70710678118654752;

    private static readonly Complex Rising = new(0.5, 0.5);
    private static readonly Complex Falling = new(0.5, -0.5);

    // In the order of GateKind.
    private static readonly GateDefinition[] Rows =
    [
        Fixed(H, "h", H, new(RootHalf, RootHalf, RootHalf, -RootHalf), Expansions.Hadamard),
        Fixed(X, "x", X, new(0, 1, 1, 0), Expansions.Not),
        Fixed(Y, "y", Y, new(0, new(0, -1), new(0, 1), 0), Expansions.PauliY),
        Fixed(Z, "z", Z, Matrix2.Diagonal(1, -1), Expansions.PauliZ),
        Fixed(S, "s", SAdjoint, Matrix2.Diagonal(1, new(0, 1)), Expansions.FixedPhase),
        Fixed(SAdjoint, "sdg", S, Matrix2.Diagonal(1, new(0, -1)), Expansions.FixedPhase),
        Fixed(T, "t", TAdjoint, Matrix2.Diagonal(1, new(RootHalf, RootHalf)), Expansions.FixedPhase),
        Fixed(TAdjoint, "tdg", T, Matrix2.Diagonal(1, new(RootHalf, -RootHalf)), Expansions.FixedPhase),
        Fixed(SX, "sx", SXAdjoint, new(Rising, Falling, Falling, Rising), Expansions.RootOfNot),
        Fixed(SXAdjoint, "inv @ sx", SX, new(Falling, Rising, Rising, Falling), Expansions.RootOfNot),
        Rotation(Rx, "rx", RxMatrix, Expansions.AboutXOrY),
        Rotation(Ry, "ry", RyMatrix, Expansions.AboutXOrY),
        Rotation(Rz, "rz", RzMatrix, Expansions.AboutZ),
        Rotation(R1, "p", gate => Matrix2.Diagonal(1, Phase(gate.Angle)), Expansions.PhaseShift),
        Rotation(U3, "U", U3Matrix, Expansions.Euler),
        new("SWAP", 2, Expansions.Exchange)
        {
            Kind = Swap,
            QasmName = "swap",
            Matrix = (_, _) => CreateMatrix.Dense<Complex>(4, 4, [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1]),
        },
        new(nameof(GlobalPhase), 0, Expansions.Phase)
        {
            Kind = GlobalPhase,
            Label = "Phase",
            QasmName = "gphase",
            AngleCount = 1,
            IsDiagonal = true,
            Matrix = (gate, _) => CreateMatrix.Dense(1, 1, Phase(gate.Angle)),
        },
        new(nameof(Exp), targetCount: null, Expansions.Exponential)
        {
            Kind = Exp,
            AngleCount = 1,
            Matrix = (gate, paulis) => ExponentialMatrix(gate.Angle, paulis),
        },
    ];

    public static IReadOnlyList<GateDefinition> All => Rows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GateDefinition Of(GateKind kind) => (uint)kind < (uint)Rows.Length ? Rows[(int)kind] : Undefined();

    /// <summary>e^{i angle}.</summary>
    public static Complex Phase(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos, sin);
    }

    /// <summary>exp(+i angle P), for Paulis other than the identity.</summary>
    public static Matrix<Complex> ExponentialMatrix(double angle, params ReadOnlySpan<Pauli> paulis)
    {
        var product = CreateMatrix.DenseIdentity<Complex>(1);
        foreach (var pauli in paulis)
        {
            product = new Gate(KindOf(pauli)).Matrix.ToMatrix().KroneckerProduct(product);
        }

        var (sin, cos) = Math.SinCos(angle);
        return (CreateMatrix.DenseIdentity<Complex>(product.RowCount) * cos) + (product * new Complex(0, sin));
    }

    /// <summary>The gate of a Pauli other than the identity.</summary>
    public static GateKind KindOf(Pauli pauli) => pauli == Pauli.X ? X : pauli == Pauli.Y ? Y : Z;

    [DoesNotReturn]
    public static GateDefinition Undefined() =>
        throw new ArgumentException("A gate needs the kind of a primitive, or else a definition.");

    private static GateDefinition Fixed(GateKind kind, string qasm, GateKind inverse, Matrix2 matrix, Expansion rule) =>
        new(kind.ToString(), 1, rule, matrix)
        {
            Kind = kind,
            Label = kind.ToString().Replace("Adjoint", "†", StringComparison.Ordinal),
            QasmName = qasm,
            FindInverse = () => Of(inverse),
            IsDiagonal = matrix.M01 == Complex.Zero,
        };

    private static GateDefinition Rotation(GateKind kind, string qasm, Func<Gate, Matrix2> matrix, Expansion rule) =>
        new(kind.ToString(), 1, rule)
        {
            Kind = kind,
            QasmName = qasm,
            AngleCount = kind == U3 ? 3 : 1,
            IsDiagonal = kind is Rz or R1,
            RotationMatrix = matrix,
        };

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
