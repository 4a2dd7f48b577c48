using System.Numerics;
using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static QGen.Tests.Language.Textbook;

namespace QGen.Tests.Language;

public class GateMatrixTests
{
    private const double Angle = 0.7321;

    private static readonly Pauli[] Mixed = [Pauli.Y, Pauli.I, Pauli.X, Pauli.Z];

    private static readonly Dictionary<string, (Func<Register, object[]> Arguments, Matrix<Complex> Matrix)> Cases = new()
    {
        ["H"] = (qs => [qs[0]], Hadamard),
        ["X"] = (qs => [qs[0]], Of(Pauli.X)),
        ["Y"] = (qs => [qs[0]], Of(Pauli.Y)),
        ["Z"] = (qs => [qs[0]], Of(Pauli.Z)),
        ["S"] = (qs => [qs[0]], Phase(Math.PI / 2)),
        ["T"] = (qs => [qs[0]], Phase(Math.PI / 4)),
        ["SX"] = (qs => [qs[0]], Hadamard * Phase(Math.PI / 2) * Hadamard),
        ["CNOT"] = (qs => [qs[0], qs[1]], Permutation(2, x => x ^ ((x & 1) << 1))),
        ["CZ"] = (qs => [qs[0], qs[1]], MatrixAssert.WithControls(Of(Pauli.Z), 1)),
        ["CCNOT"] = (qs => [qs[0], qs[1], qs[2]], Permutation(3, x => (x & 3) == 3 ? x ^ 4 : x)),
        ["SWAP"] = (qs => [qs[0], qs[1]], Permutation(2, x => ((x & 1) << 1) | (x >> 1))),
        ["Rx"] = (qs => [Angle, qs[0]], Exponential(-Angle / 2, Pauli.X)),
        ["Rx by pi keeps its factor"] = (qs => [Math.PI, qs[0]], Of(Pauli.X) * -I),
        ["Ry"] = (qs => [Angle, qs[0]], Exponential(-Angle / 2, Pauli.Y)),
        ["Rz"] = (qs => [Angle, qs[0]], Exponential(-Angle / 2, Pauli.Z)),
        ["R1"] = (qs => [Angle, qs[0]], Phase(Angle)),
        ["R1Frac"] = (qs => [-3L, 4, qs[0]], Phase(-3 * Math.PI / 16)),
        ["R1Frac past many turns"] = (qs => [(1L << 60) + 1, 2, qs[0]], Phase(Math.PI / 4)),
        ["R1Frac with a wide denominator"] = (qs => [1L << 62, 64, qs[0]], Phase(Math.PI / 4)),
        ["R1Frac with a negative power"] = (qs => [3L, -2, qs[0]], Identity(1)),
        ["U3"] = (qs => [Angle, 1.1, -0.4, qs[0]], Phase(1.1) * Exponential(-Angle / 2, Pauli.Y) * Phase(-0.4)),
        ["GlobalPhase"] = (_ => [Angle], Exponential(Angle)),
        ["R"] = (qs => [Pauli.Y, Angle, qs[0]], Exponential(-Angle / 2, Pauli.Y)),
        ["R about the identity"] = (qs => [Pauli.I, Angle, qs[0]], Exponential(-Angle / 2, Pauli.I)),
        ["RFrac"] = (qs => [Pauli.X, 13L, 3, qs[0]], Exponential(13 * Math.PI / 8, Pauli.X)),
        ["RFrac about the identity"] = (qs => [Pauli.I, 1L, 2, qs[0]], Exponential(Math.PI / 4, Pauli.I)),
        ["Exp"] = (qs => [Mixed, Angle, qs], Exponential(Angle, Mixed)),
        ["Exp of one Pauli"] = (qs => [Pauli.Z, Angle, qs[0]], Exponential(Angle, Pauli.Z)),
        ["Exp of weight one"] = (qs => [new[] { Pauli.I, Pauli.Y }, Angle, qs], Exponential(Angle, Pauli.I, Pauli.Y)),
        ["Exp of identities"] = (qs => [new[] { Pauli.I, Pauli.I }, Angle, qs], Exponential(Angle, Pauli.I, Pauli.I)),
        ["CY"] = (qs => [qs[1], qs[0]], MatrixAssert.WithControls(Of(Pauli.Y), 1)),
        ["ISWAP"] = (
            qs => [qs[0], qs[1]],
            CreateMatrix.Dense<Complex>(4, 4, [1, 0, 0, 0, 0, 0, I, 0, 0, I, 0, 0, 0, 0, 0, 1])),
        ["Rxx"] = (qs => [Angle, qs[0], qs[1]], Exponential(-Angle / 2, Pauli.X, Pauli.X)),
        ["Ryy"] = (qs => [Angle, qs[0], qs[1]], Exponential(-Angle / 2, Pauli.Y, Pauli.Y)),
        ["Rzz"] = (qs => [Angle, qs[0], qs[1]], Exponential(-Angle / 2, Pauli.Z, Pauli.Z)),
        ["ApplyPauli"] = (qs => [Mixed, qs], Exponential(Math.PI / 2, Mixed) * -I),
        ["ApplyUnitary"] = Itself(MatrixAssert.RandomUnitary(qubits: 3, seed: 1)),
        ["ApplyUnitary on one qubit"] = Itself(MatrixAssert.RandomUnitary(qubits: 1, seed: 2)),
        ["ApplyUnitary on no qubit"] = Itself(Exponential(Angle)),
        ["ApplyUnitary of a sparse permutation"] = Itself(CreateMatrix.SparseOfMatrix(Permutation(3, x => x * 3 % 8))),
        ["XorConstant"] = (qs => [new BigInteger(6), qs], Permutation(3, x => x ^ 6)),
        ["ApplyToEach"] = (qs => [new Action<Qubit>(Gates.T), qs], Phase(Math.PI / 4).KroneckerProduct(Phase(Math.PI / 4))),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryVariantHasItsTextbookMatrix(string name)
    {
        var (arguments, matrix) = Cases[name];
        var width = BitOperations.Log2((uint)matrix.RowCount);
        var gate = name.Split(' ')[0];

        MatrixAssert.Equal(matrix, Simulator.MatrixOf(width, qs => Call(gate, arguments(qs))));
        MatrixAssert.Equal(matrix.ConjugateTranspose(), Simulator.MatrixOf(width, qs => Call(gate + "Adjoint", arguments(qs))));
        MatrixAssert.Equal(matrix.ConjugateTranspose(), Simulator.MatrixOf(width, qs => Gates.Adjoint(() => Call(gate, arguments(qs)))));
        for (var controls = 0; controls <= 2; controls++)
        {
            var block = MatrixAssert.WithControls(matrix, controls);
            MatrixAssert.Equal(block, Simulator.MatrixOf(width + controls, qs => Call(gate + "Controlled", [qs[width..], .. arguments(qs[..width])])));
            MatrixAssert.Equal(block, Simulator.MatrixOf(width + controls, qs => Gates.Controlled(qs[width..], () => Call(gate, arguments(qs[..width])))));
            MatrixAssert.Equal(
                block.ConjugateTranspose(),
                Simulator.MatrixOf(width + controls, qs => Call(gate + "ControlledAdjoint", [qs[width..], .. arguments(qs[..width])])));
        }
    }

    [Fact]
    public void EveryGateWithVariantsHasACase()
    {
        var gates = typeof(Gates).GetMethods().Select(method => method.Name).Where(name => name.EndsWith("ControlledAdjoint", StringComparison.Ordinal));

        Assert.All(gates, name => Assert.Contains(name[..^"ControlledAdjoint".Length], Cases.Keys));
    }

    [Fact]
    public void TheTableAgreesWithItself()
    {
        Assert.Equal(Enum.GetValues<GateKind>()[..^1], GateTable.All.Select(row => row.Kind));
        foreach (var row in GateTable.All.Where(row => row.TargetCount == 1))
        {
            var gate = new Gate(row.Kind, Angle, 1.1, -0.4);
            var product = gate.Matrix * gate.Inverse.Matrix;

            MatrixAssert.Equal([1, 0, 0, 1], [product.M00, product.M01, product.M10, product.M11]);
            Assert.Equal(row.IsDiagonal, gate.Matrix.M01 == 0 && gate.Matrix.M10 == 0);
        }
    }

    private static (Func<Register, object[]>, Matrix<Complex>) Itself(Matrix<Complex> matrix) =>
        (qs => [matrix, qs], matrix);

    // By name, so that the naming convention is under test too.
    private static void Call(string name, object[] arguments) => typeof(Gates)
        .GetMethod(name, [.. arguments.Select(argument => argument.GetType())])!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
}
