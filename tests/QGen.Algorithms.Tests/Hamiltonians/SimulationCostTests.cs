using System.Numerics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

/// <summary>The costs that the docs state, and the circuits that they are counted on.</summary>
public sealed class SimulationCostTests
{
    private static readonly Hamiltonian Chain = ModelHamiltonians.Ising(Lattice.Chain(40), 1, 0.5);

    [Theory]
    [InlineData(1, 79)]
    [InlineData(4, 5 * 157)]
    public void AProductFormulaTakesOneGateForEachEvolutionOfATerm(int order, int gatesPerSlice)
    {
        var count = Trotter.EvolveCircuit(Chain, 1, 0.25, order, 40).CountResources();
        Assert.Equal(4 * gatesPerSlice, count.Gates);
        Assert.Equal(40, count.Qubits);
    }

    [Fact]
    public void StatePreparationTakesOneRotationForEachRealNumber()
    {
        var random = new Random(3);
        Complex[] amplitudes = [.. Enumerable.Range(0, 32).Select(_ => new Complex(random.NextDouble(), random.NextDouble() - 0.5))];
        Assert.InRange(StatePreparation.PrepareCircuit(amplitudes, 5).CountResources().Gates, 64, 2 * 64);
        Assert.InRange(StatePreparation.PrepareCircuit([.. amplitudes.Select(a => a.Imaginary)], 5).CountResources().Gates, 32, 2 * 32);
    }

    [Fact]
    public void ATaylorSegmentTakes45BlockEncodings()
    {
        // The four terms beside the identity sum to 2.2, which makes three segments.
        var count = TaylorSeries.EvolveCircuit(Mixed, 1, 2).CountResources();
        Assert.Equal(2 + 5 + 2, count.Qubits);
        Assert.Equal(3 * 45, count.Operations.Where(operation => operation.Name.Contains("BlockEncode", StringComparison.Ordinal)).Sum(operation => operation.Calls));
    }

    [Fact]
    public void ASparseTermTakesTenOracleCalls()
    {
        // Gates of a kind that nothing else uses stand in for the oracles, since nothing is simulated.
        var generator = SparseHamiltonian.FromOracles(30, 2, (_, _, column) => Y(column[0]), (_, _, entry) => H(entry[0]), [1, 2, -4]);
        var count = Circuit.From(30, qs => generator.Terms[^1](1, qs)).CountResources();
        Assert.Equal(30 + (2 * 30) + 3 + 1, count.Qubits);
        Assert.Equal((8, 2), (count.GatesByKind["CY"], count.GatesByKind["H"]));
    }

    [Fact]
    public void APartialSwapTakesTwoSwapsForEachPair()
    {
        var count = DensityMatrixEvolution.PartialSwapCircuit(0.1, 6, 6).CountResources();
        Assert.Equal(13, count.Qubits);
        Assert.Equal(12 + 5, count.Gates);
    }

    [Fact]
    public void RecordedCircuitsDoWhatTheOperationsDo()
    {
        var sparse = SparseHamiltonian.FromMatrix(Mixed.ToMatrix());
        Unitary[] operations =
        [
            qs => Adiabatic.EvolveAdjoint(Hamiltonian.X(0), Mixed, 1, Trotter.TimeDependentAlgorithm(0.4, 4), qs),
            qs => TaylorSeries.Evolve(Mixed, 0.6, qs),
            qs => Trotter.Evolve(sparse, 1, 1, 1, qs),
        ];
        Assert.All(operations, operation => MatrixAssert.Equal(Simulator.MatrixOf(2, operation), Simulator.MatrixOf(2, Circuit.From(2, operation).Apply)));
    }
}
