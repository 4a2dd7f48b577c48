using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

#pragma warning disable QG1003 // Calls are counted from inside an oracle that is never inverted.

#pragma warning disable QG2006 // Registers overlap on purpose, to be refused.

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class TrotterTests
{
    [Theory]
    [InlineData(1, 0.0625, 1.0)]
    [InlineData(2, 0.125, 1.0)]
    [InlineData(2, 0.125, -1.0)]
    [InlineData(4, 0.25, 1.0)]
    [InlineData(6, 0.5, -2.0)]
    [InlineData(8, 0.8, 8.0)]
    public void ErrorFallsAsTheStepToTheOrder(int order, double firstStep, double time) => AssertOrder(order, firstStep, step =>
        Distance(Exponential(Mixed.ToMatrix(), time), Simulator.MatrixOf(2, qs => Trotter.Evolve(Mixed, time, step, order, qs))));

    [Theory]
    [InlineData("1.5 I", 0)]
    [InlineData("1.5 I", 1)]
    [InlineData("0 Z0", 1)]
    [InlineData("0.3 X0 X2 - 0.8 Y0 Y2 + Z0 Z2 + 0.2 Y1 - 2", 4)]
    public void CommutingTermsAreExactWithTheirGlobalPhase(string text, int qubits)
    {
        var h = Hamiltonian.Parse(text);
        foreach (var order in new[] { 1, 2, 4 })
        {
            MatrixAssert.Equal(Exponential(h.ToMatrix(qubits), 0.9), Simulator.MatrixOf(qubits, qs => Trotter.Evolve(h, 0.9, 5, order, qs)));
        }
    }

    [Theory]
    [InlineData(1.0, 0.3, 4)]
    [InlineData(-1.0, 0.5, 2)]
    [InlineData(0.1, 7.0, 1)]
    [InlineData(0.0, 0.1, 0)]
    public void CutsEqualSlicesAndAppliesTermsInOrder(double time, double step, int slices)
    {
        var dt = time / Math.Max(slices, 1);
        var slice = Exponential(Kronecker("Z"), dt) * Exponential(Kronecker("X"), dt);
        MatrixAssert.Equal(slice.Power(slices), Simulator.MatrixOf(1, qs => Trotter.Evolve(Hamiltonian.Parse("X0 + Z0"), time, step, 1, qs)));
    }

    [Fact]
    public void CommutingTermsShareLayers()
    {
        var chain = ModelHamiltonians.Ising(Lattice.Chain(100), 1, 1);
        var torus = ModelHamiltonians.Ising(Lattice.Grid(6, 6, periodic: true), 1, 1);
        var cluster =
            Hamiltonian.Parse(string.Join('+', Enumerable.Range(0, 60).Select(i => $"Z{i} X{i + 1} Z{i + 2}")));
        Assert.Equal([30, 60, 50, 30], [Depth(chain, 1), Depth(chain, 2), Depth(torus, 1), Depth(cluster, 1)]);

        static long Depth(Hamiltonian h, int order) =>
            ResourceCount.Of(h.QubitCount, qs => Trotter.Evolve(h, 1, 0.1, order, qs)).Depth;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void LayersKeepTheMatrixOfTheWrittenOrder(int order)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var h = RandomHamiltonian(seed, qubits: 4, terms: seed == 0 ? 600 : 14);
            var written = new EvolutionGenerator(4, ((EvolutionGenerator)h).Terms);
            MatrixAssert.Equal(
                Simulator.MatrixOf(4, qs => Trotter.Evolve(written, 1, 1, order, qs)),
                Simulator.MatrixOf(4, qs => Trotter.Evolve(h, 1, 1, order, qs)));
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 5)]
    [InlineData(6, 125)]
    public void ASliceCostsWhatTheDocsSay(int order, int expected)
    {
        var calls = 0;
        var generator = new EvolutionGenerator(0, Enumerable.Repeat<ContinuousOracle>((_, _) => calls++, 3));
        new Simulator().Run(() => Trotter.Evolve(generator, 1, 1, order, []));
        Assert.Equal(expected, calls);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void HasBothFunctors(int order) => AssertVariants(
        2,
        qs => Trotter.Evolve(Mixed, 1, 0.4, order, qs),
        qs => Trotter.EvolveAdjoint(Mixed, 1, 0.4, order, qs),
        (controls, qs) => Trotter.EvolveControlled(controls, Mixed, 1, 0.4, order, qs),
        (controls, qs) => Trotter.EvolveControlledAdjoint(controls, Mixed, 1, 0.4, order, qs));

    [Fact]
    public void EvolvesSumsAndMultiplesOfAnyTerms()
    {
        var projector = new EvolutionGenerator(2, (time, qs) => R1Controlled(qs[0], -time, qs[1]));
        var generator = (-1.5 * projector) + (0.5 * (EvolutionGenerator)Mixed);
        var matrix = (0.5 * Mixed.ToMatrix()) - (1.5 * Kronecker("aa").Transpose() * Kronecker("aa"));
        AssertOrder(4, 0.25, step => Distance(Exponential(matrix, 1), Simulator.MatrixOf(2, qs => Trotter.Algorithm(step, 4)(generator)(1, qs))));
    }

    [Theory]
    [InlineData(1.0, 0.1, 3, "1 or an even number from 2, not 3")]
    [InlineData(0.0, 0.1, 5, "not 5")]
    [InlineData(1.0, 0.1, 0, "not 0")]
    [InlineData(1.0, 0.1, -2, "not -2")]
    [InlineData(1.0, 0.1, 1000, "more than 2147483647 sweeps")]
    [InlineData(1.0, 0.0, 2, "step")]
    [InlineData(1.0, -0.1, 2, "step")]
    [InlineData(1.0, double.NaN, 2, "step")]
    [InlineData(1.0, 1e-300, 2, "more than 2147483647 steps")]
    [InlineData(double.PositiveInfinity, 0.1, 2, "time")]
    public void RefusesBadNumbers(double time, double step, int order, string cause)
    {
        AssertRefused(cause, 2, qs => Trotter.Evolve(Mixed, time, step, order, qs));
        AssertRefused(cause, 2, qs => Trotter.EvolveAdjoint(Mixed, time, step, order, qs));
    }

    [Fact]
    public void RefusesBadRegistersAndValues()
    {
        AssertRefused("needs 2 qubits", 1, qs => Trotter.Evolve(Mixed, 1, 0.1, 2, qs));
        AssertRefused("twice", 1, qs => Trotter.Evolve(Mixed, 1, 0.1, 2, [qs[0], qs[0]]));
        AssertRefused("not 3", () => Trotter.Algorithm(0.1, 3));
        AssertRefused("step", () => Trotter.TimeDependentAlgorithm(0, 2));
        AssertRefused("null", () => _ = new EvolutionGenerator(1, [null!]));
    }
}
