using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Variational;

public sealed class ExactSearchTests
{
    private static readonly Ansatz Rotation = (angles, qs) => U3(angles[0], angles[1], 0, qs[0]);

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e9)]
    public void FindsTheGroundStateInAnyUnit(double unit)
    {
        var found = VariationalEigensolver.MinimizeExact(
            unit * Hamiltonian.Parse("X0 + 2 Y0 + 2 Z0 + 10"), Rotation, [1, 3], 1);
        Assert.Equal(7, found.Energy.Mean / unit, 1e-10);
        Assert.True(found.IsConverged);
        Assert.Equal(found.History.OrderDescending(), found.History);
        Assert.Equal((found.Evaluations, found.Energy), (found.History.Count, new(found.History[^1], 0)));
    }

    [Fact]
    public void KeepsItsBudget()
    {
        var found = VariationalEigensolver.MinimizeExact(Hamiltonian.Y(0), Rotation, [1, 1], 1, evaluations: 3);
        Assert.Equal((3, false), (found.Evaluations, found.IsConverged));
    }

    [Fact]
    public void TakesVeryManyParameters()
    {
        Ansatz many = (angles, qs) =>
        {
            for (var i = 0; i < angles.Count; i++)
            {
                Ry(angles[i], qs[i % 2]);
                Controlled(qs[0], () => Z(qs[1]));
            }
        };
        var h = Hamiltonian.Parse("X0 X1 + Z0 + 0.5 Z1");
        var found =
            VariationalEigensolver.MinimizeExact(h, many, [.. Enumerable.Range(0, 1001).Select(i => Math.Sin(i))], 2);
        Assert.Equal(h.Spectrum()[0], found.Energy.Mean, 1e-9);
    }

    // On a long ring, p layers cut at best (2p + 1)/(2p + 2) of the bonds.
    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 1.0)]
    [InlineData(3, 100.0)]
    public void QaoaReachesTheKnownCutOfARing(int layers, double weight)
    {
        var cost = weight * Qaoa.MaxCut(Lattice.Chain(10, periodic: true));
        var found = Qaoa.Solve(cost, layers);
        Assert.Equal(-10.0 * ((2 * layers) + 1) / ((2 * layers) + 2), found.Energy.Mean / weight, 1e-8);
        var state = StateAfter(10, qs => Qaoa.Prepare(cost, found.Parameters, qs));
        Assert.Equal(found.Energy.Mean, RandomObservable.Mean(cost.PauliSum, [.. state]), 1e-9);
    }

    [Fact]
    public void QaoaRefusesWhatIsNoCost()
    {
        AssertRefused("only products of Z", () => Qaoa.Solve(Mixed, 1));
        AssertRefused("layers", () => Qaoa.Solve(Hamiltonian.Z(0), 0));
        AssertRefused(
            "pairs", () => Run(0, 1, qs => Simulator.MatrixOf(1, q => Qaoa.Prepare(Hamiltonian.Z(0), [1], q))));
    }
}
