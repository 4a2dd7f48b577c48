using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class SparseHamiltonianTests
{
    [Fact]
    public void OneSparseMatricesAreExactInOneSlice()
    {
        var matrix = Matrix<Complex>.Build.Dense(8, 8);
        (matrix[1, 6], matrix[6, 1], matrix[2, 3], matrix[3, 2], matrix[5, 5]) = (0.7, 0.7, new(0, -1.1), new(0, 1.1), -0.4);
        var generator = SparseHamiltonian.FromMatrix(matrix);
        MatrixAssert.Equal(Exponential(matrix, 2.5), Simulator.MatrixOf(3, qs => Trotter.Evolve(generator, 2.5, 2.5, 1, qs)));
    }

    [Fact]
    public void TheTermsOfRandomMatricesSumToThem()
    {
        var random = new Random(2);
        for (var trial = 0; trial < (Sweep.IsOn ? 40 : 4); trial++)
        {
            var half = Matrix<Complex>.Build.Dense(4, 4, (_, _) => random.Next(2) * new Complex(random.Next(-1, 2), random.Next(2)));
            var matrix = half + half.ConjugateTranspose();
            MatrixAssert.Equal(matrix, SumOfTerms(2, SparseHamiltonian.FromMatrix(matrix)), 1e-7);
        }
    }

    [Fact]
    public void OraclesThatComputeGiveAParticleOnARing()
    {
        // Slots 0 and 1 hop to the neighbours with the amplitude -1, and slot 2 is the potential x/4.
        var generator = SparseHamiltonian.FromOracles(
            qubits: 2,
            sparsity: 3,
            columns: (slot, row, column) =>
            {
                Copy(row, column);
                if (slot < 2)
                {
                    ControlledOnInteger(1 - slot, column[0], () => X(column[1]));
                    X(column[0]);
                }
            },
            entries: (slot, row, entry) =>
            {
                if (slot < 2)
                {
                    X(entry[2]);
                }
                else
                {
                    Copy(row, entry);
                }
            },
            bitValues: [0.25, 0.5, -1]);
        var matrix = Matrix<Complex>.Build.Dense(4, 4, (x, y) => x == y ? x / 4.0 : (x + y) % 2 == 1 ? -1 : 0);

        Assert.Equal(1 + (2 * 3 * 3), generator.Terms.Count);
        AssertOrder(2, 0.25, step => Distance(Exponential(matrix, 0.5), Simulator.MatrixOf(2, qs => Trotter.Evolve(generator, 0.5, step, 2, qs))));

        static void Copy(Register source, Register target)
        {
            CNOT(source[0], target[0]);
            CNOT(source[1], target[1]);
        }
    }

    [Fact]
    public void AChainWhoseRowsShareSlotsIsSplitRightly()
    {
        var generator = SparseHamiltonian.FromRows(3, x => new[] { x - 1, x + 1 }.Where(y => y is >= 0 and < 8).Select(y => (y, Complex.One)));
        MatrixAssert.Equal(Matrix<Complex>.Build.Dense(8, 8, (x, y) => Math.Abs(x - y) == 1 ? 1 : 0), SumOfTerms(3, generator), 1e-7);
    }

    [Fact]
    public void HasBothFunctorsAndLeavesFurtherQubitsAlone()
    {
        var generator = SparseHamiltonian.FromMatrix(Hamiltonian.Parse("X0 + Y0 + Z0").ToMatrix());
        Unitary evolve = qs => Trotter.Evolve(generator, 1, 1, 1, qs);
        MatrixAssert.Equal(Identity(1).KroneckerProduct(Simulator.MatrixOf(1, evolve)), Simulator.MatrixOf(2, evolve));
        AssertVariants(
            1,
            evolve,
            qs => Trotter.EvolveAdjoint(generator, 1, 1, 1, qs),
            (controls, qs) => Trotter.EvolveControlled(controls, generator, 1, 1, 1, qs),
            (controls, qs) => Trotter.EvolveControlledAdjoint(controls, generator, 1, 1, 1, qs));
    }

    [Fact]
    public void RefusesBadMatrices()
    {
        AssertRefused("not Hermitian: entry (0, 1)", () => SparseHamiltonian.FromMatrix(Kronecker("a")));
        AssertRefused("not Hermitian: entry (0, 0)", () => SparseHamiltonian.FromMatrix(ImaginaryOne * Kronecker("Z")));
        AssertRefused("not 3 by 3", () => SparseHamiltonian.FromMatrix(Matrix<Complex>.Build.DenseIdentity(3)));
        AssertRefused("(1, 2) is outside", () => SparseHamiltonian.FromRows(1, x => [(x + 1, 1)]));
        AssertRefused("(0, 0) is listed twice", () => SparseHamiltonian.FromRows(1, x => [(x, 1), (x, 2)]));
        AssertRefused("not finite", () => SparseHamiltonian.FromRows(1, x => [(x, double.NaN)]));
        AssertRefused("qubits", () => SparseHamiltonian.FromRows(17, _ => []));
        AssertRefused("more than 1048576 terms", () => SparseHamiltonian.FromOracles(2, int.MaxValue, (_, _, _) => { }, (_, _, _) => { }, [1]));
    }

    // Each term is the derivative of its evolution at 0.
    private static Matrix<Complex> SumOfTerms(int qubits, EvolutionGenerator generator)
    {
        const double Instant = 1e-5;
        var evolution = Simulator.MatrixOf(qubits, qs => Trotter.Evolve(generator, Instant, Instant, 2, qs));
        return ImaginaryOne * (evolution - evolution.ConjugateTranspose()) / (2 * Instant);
    }
}
