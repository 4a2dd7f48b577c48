using MathNet.Numerics.Statistics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class EnergyEstimationTests
{
    private static readonly Dictionary<string, PhaseEstimator> Estimators = new()
    {
        ["textbook"] = PhaseEstimators.Textbook(8),
        ["iterative"] = PhaseEstimators.Iterative(8),
        ["robust"] = PhaseEstimators.Robust(8),
        ["bayesian"] = PhaseEstimators.Bayesian(PhaseDistribution.Uniform(512), 60),
        ["walk"] = PhaseEstimators.RandomWalk(0, 1, 25, 1000, 2),
    };

    public static TheoryData<string> EstimatorNames => [.. Estimators.Keys];

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void AnyEstimatorFindsTheExtremeEnergies(string name)
    {
        // The terms commute, so the energies reach the bound that sets the unit of time, and one slice is exact.
        var h = Hamiltonian.Parse("0.7 Z0 + 0.3 Z1 + 10");
        foreach (var (state, energy) in new[] { (0, 11), (1, 9.6), (3, 9) })
        {
            var estimates = Enumerable.Range(0, 21).Select(seed => Run(seed, 2, qs =>
            {
                XorConstant(state, qs);
                return EnergyEstimation.Estimate(h, Trotter.Algorithm(1e9, 1), Estimators[name], qs);
            }));
            Assert.Equal(energy, estimates.Median(), 2.5 / 256);
        }
    }

    [Fact]
    public void TheMethodOfSimulationCanBeSwapped()
    {
        // The unit of time is 0.8 pi/1.4, so the energy 1 is 2/7 of a turn, and the nearest of 8 readings stands for 7/8.
        var h = Hamiltonian.Parse("0.6 Z0 + 0.8 X0");
        foreach (var algorithm in new[] { Trotter.Algorithm(0.2, 4), TaylorSeries.Algorithm })
        {
            var estimates = Enumerable.Range(0, 5).Select(seed => Run(seed, 1, qs =>
            {
                StatePreparation.Prepare([2.0, 1], qs);
                return EnergyEstimation.Estimate(h, algorithm, PhaseEstimators.Iterative(3), qs);
            }));
            Assert.Equal(0.875, estimates.Median(), 1e-12);
        }
    }

    [Fact]
    public void AMultipleOfTheIdentityIsItsOwnEnergy() =>
        Assert.Equal(-2.5, Run(0, 1, qs => EnergyEstimation.Estimate(-2.5, TaylorSeries.Algorithm, Estimators["robust"], qs)));

    [Fact]
    public void AdiabaticPreparationLeadsToTheGroundEnergy()
    {
        var lattice = Lattice.Chain(3);
        var (start, end) = (ModelHamiltonians.Ising(lattice, 0, 1), ModelHamiltonians.Ising(lattice, 1, 0.8) + 0.5);
        var estimates = Enumerable.Range(0, 15).Select(seed => new Simulator(seed).Run(() => EnergyEstimation.PrepareAndEstimate(
            qubits: 3,
            prepare: qs => ApplyToEach(H, qs),
            adiabatic: qs => Adiabatic.Evolve(start, end, 8, Trotter.TimeDependentAlgorithm(0.2, 2), qs, Adiabatic.SmoothRamp),
            evolution: Trotter.Algorithm(0.1, 2)(end),
            time: 1,
            PhaseEstimators.Iterative(7))));
        Assert.Equal(end.Spectrum()[0], estimates.Median(), Math.Tau / 128);
    }

    [SharedDataFact(PublishedHydrogen.File)]
    public void EveryPublishedHydrogenEnergyIsFoundToChemicalAccuracy()
    {
        var seed = 0;
        foreach (var (bondLength, published, energy) in PublishedHydrogen.Rows())
        {
            Hamiltonian[] sources = Sweep.IsOn ? [published, ModelHamiltonians.Hydrogen(bondLength)] : [ModelHamiltonians.Hydrogen(bondLength)];
            Assert.All(sources, h => Assert.Equal(energy, Run(seed++, 2, qs => GroundEnergy(h, qs)), 1.6e-3));
        }

        static double GroundEnergy(Hamiltonian h, Register qs)
        {
            X(qs[0]);
            Adiabatic.Evolve(Hamiltonian.Parse("Z0 - Z1"), h, 40, Trotter.TimeDependentAlgorithm(0.2, 2), qs, Adiabatic.SmoothRamp);

            // The terms fall into two sets that each commute, so order 1 has the energies of order 2, at half the gates.
            var width = h.OneNorm - Math.Abs(h.Offset);
            var algorithm = Trotter.Algorithm(0.42 / width, 1);
            var estimator = PhaseEstimators.Iterative((int)Math.Ceiling(Math.Log2(2.5 * width / 1e-3)));

            // One reading in ten strays too far, but hardly ever is a stray one the first to come up three times.
            List<double> readings = [];
            do
            {
                readings.Add(EnergyEstimation.Estimate(h, algorithm, estimator, qs));
            }
            while (readings.Count(readings[^1].Equals) < 3);
            return readings[^1];
        }
    }

    [Fact]
    public void RefusesBadArguments()
    {
        var algorithm = Trotter.Algorithm(1, 1);
        AssertRefused("needs 2 qubits", 1, qs => EnergyEstimation.Estimate(Mixed, algorithm, Estimators["robust"], qs));
        AssertRefused("time", 2, qs => EnergyEstimation.Estimate(algorithm(Mixed), 0, Estimators["robust"], qs));
        AssertRefused("estimator", 1, qs => EnergyEstimation.PrepareAndEstimate(1, _ => X(qs[0]), _ => { }, algorithm(Mixed), 1, null!));
    }
}
