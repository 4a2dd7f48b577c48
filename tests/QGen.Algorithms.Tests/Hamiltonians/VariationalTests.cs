using System.Numerics;
using MathNet.Numerics.Statistics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

#pragma warning disable QG1003 // Calls are counted from inside an oracle that is never inverted.

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class VariationalTests
{
    private static readonly Ansatz Rotation = (angles, qs) => U3(angles[0], angles[1], 0, qs[0]);

    [Fact]
    public void ExpectationsHaveNoBiasAndAnHonestError()
    {
        const int Seeds = 300;
        var h = Mixed + Hamiltonian.Parse("0.8 Z0 Y1 - 0.5 X0 + 0.3 Y0");
        Unitary prepare = qs => StatePreparation.Prepare([new Complex(0.3, 0.5), new(-0.2, 0.6), 0.4, new(0.1, -0.7)], qs);
        var state = StateAfter(2, prepare.Invoke);
        SampledMean[] estimates = [.. Enumerable.Range(0, Seeds).Select(seed => Run(seed, 2, qs => Expectation.Estimate(h, 30, prepare, qs)))];

        var (mean, spread) = estimates.Select(estimate => estimate.Mean).MeanStandardDeviation();
        Assert.Equal(state.ConjugateDotProduct(h.ToMatrix() * state).Real, mean, 4 * spread / Math.Sqrt(Seeds));
        Assert.Equal(1, estimates.Select(estimate => estimate.StandardError).RootMeanSquare() / spread, 0.15);
    }

    [Fact]
    public void AnEigenstateHasNoNoiseAndCompatibleTermsShareTheirShots()
    {
        var preparations = 0;
        var h = Hamiltonian.Parse("2 X0 + 3 Y1 - 5 X0 Y1 Z2 + 7");
        var estimate = Run(0, 3, qs => Expectation.Estimate(h, 10, Prepare, qs));
        Assert.Equal((new SampledMean(17, 0), 10), (estimate, preparations));

        void Prepare(Register qs)
        {
            preparations++;
            H(qs[0]);
            SXAdjoint(qs[1]);
            X(qs[2]);
        }
    }

    [Fact]
    public void CommutingTermsShareTheirShots()
    {
        var preparations = 0;
        var estimate =
            Run(0, 2, qs => Expectation.Estimate(Hamiltonian.Parse("X0 X1 + 2 Y0 Y1 + 4 Z0 Z1"), 10, Bell, qs));
        Assert.Equal((new SampledMean(3, 0), 10), (estimate, preparations));

        void Bell(Register qs)
        {
            preparations++;
            H(qs[0]);
            CNOT(qs[0], qs[1]);
        }
    }

    [Fact]
    public void AnyGroupsGiveTheExactMeanWithinTheirError()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var h = RandomHamiltonian(seed, qubits: 4, terms: 25);
            Complex[] state =
                [.. Enumerable.Range(seed, 16).Select(i => new Complex(Math.Sin(i * i), Math.Cos(3 * i)))];
            Unitary prepare = qs => StatePreparation.Prepare(state, qs);
            var (mean, error) = Run(seed, 4, qs => Expectation.Estimate(h, 1500, prepare, qs));
            var vector = StateAfter(4, prepare.Invoke);
            Assert.Equal(vector.ConjugateDotProduct(h.ToMatrix() * vector).Real, mean, 4 * error);
        }
    }

    [Fact]
    public void ShotsThatDifferShareNoState()
    {
        var (z, calls) = (Hamiltonian.Z(0), 0);
#pragma warning disable QG1001 // A preparation that is no unitary still runs, and must not bias the mean.
        Unitary[] mixtures =
        [
            qs => Rx(Math.PI * (calls++ % 2), qs[0]),
            qs => Noise.BitFlip(0.5, qs[0]),
            qs =>
            {
                H(qs[0]);
                M(qs[0]);
            },
        ];
#pragma warning restore QG1001
        Assert.All(
            mixtures, prepare => Assert.Equal(0, Run(1, 1, qs => Expectation.Estimate(z, 400, prepare, qs)).Mean, 0.2));
    }

    [Fact]
    public void APreparationMayUseTheCallersQubits() => Assert.Equal(new(-1, 0), Run(0, 2, all =>
    {
        X(all[1]);
        return Expectation.Estimate(Hamiltonian.Z(0), 5, qs => CNOT(all[1], qs[0]), all[0]);
    }));

    [Fact]
    public void FindsAGroundStateToTheNoiseOfOneEstimate()
    {
        const int Shots = 100;
        var h = Hamiltonian.Parse("X0 + 2 Y0 + 2 Z0");
        double[] excesses = [.. Enumerable.Range(0, Sweep.IsOn ? 50 : 10).Select(seed =>
        {
            var found = Run(seed, 1, qs => VariationalEigensolver.Minimize(h, Rotation, [1, 3], Shots, qs));
            var state = StateAfter(1, qs => Rotation(found.Parameters, qs));
            var energy = state.ConjugateDotProduct(h.ToMatrix() * state).Real;
            Assert.Equal(energy, found.Energy.Mean, 4.5 * found.Energy.StandardError);
            Assert.InRange(found.Evaluations, 72, 144);
            return energy + 3;
        })];

        // In the ground state the three terms have the variances 8/9, 20/9 and 20/9.
        var noise = Math.Sqrt(48.0 / 9 / Shots);
        Assert.InRange(excesses.Mean(), 0, noise);
        Assert.InRange(excesses.Max(), 0, 3 * noise);
    }

    [Fact]
    public void SixParametersDoBetterThanAnyProductState()
    {
        // The best product state has the energy -sqrt(10), the minimum of -2 cos a cos b - 2 sin a - sin b.
        var h = ModelHamiltonians.Ising(Lattice.Chain(3), 1, 1);
        var energies = Enumerable.Range(0, Sweep.IsOn ? 5 : 1).Select(seed =>
        {
            var found = Run(seed, 3, qs => VariationalEigensolver.Minimize(h, TwoLayers, new double[6], 1000, qs, finalShots: 2));
            var state = StateAfter(3, qs => TwoLayers(found.Parameters, qs));
            return state.ConjugateDotProduct(h.ToMatrix() * state).Real;
        });
        Assert.InRange(energies.Median(), h.Spectrum()[0], -Math.Sqrt(10));

        static void TwoLayers(IReadOnlyList<double> angles, Register qs)
        {
            for (var k = 0; k < 6; k++)
            {
                if (k == 3)
                {
                    CZ(qs[0], qs[1]);
                    CZ(qs[1], qs[2]);
                }

                Ry(angles[k], qs[k % 3]);
            }
        }
    }

    [Fact]
    public void TheSeedFixesTheSearch()
    {
        static double Search(int seed) => Run(seed, 1, qs => VariationalEigensolver.Minimize(Hamiltonian.X(0), Rotation, [1, 1], 20, qs, 36)).Energy.Mean;
        Assert.Equal(Search(1), Search(1));
        Assert.NotEqual(Search(1), Search(2));
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("shots", 2, qs => Expectation.Estimate(Mixed, 1, _ => { }, qs));
        AssertRefused("needs 2 qubits", 1, qs => VariationalEigensolver.Minimize(Mixed, Rotation, [0, 0], 10, qs));
        AssertRefused("start", 2, qs => VariationalEigensolver.Minimize(Mixed, Rotation, [], 10, qs));
        AssertRefused("finite", 2, qs => VariationalEigensolver.Minimize(Mixed, Rotation, [0, double.NaN], 10, qs));
        AssertRefused("evaluations", 2, qs => VariationalEigensolver.Minimize(Mixed, Rotation, [0, 0], 10, qs, evaluations: 35));
        AssertRefused("finalShots", 2, qs => VariationalEigensolver.Minimize(Mixed, Rotation, [0, 0], 10, qs, finalShots: 0));
    }
}
