using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>One estimate of a known phase, and the uses of the unitary that it took.</summary>
internal sealed record Trial(double Estimate, double Error, double Queries)
{
    /// <summary>Estimates the phase of R1(phi) on its eigenstate 1.</summary>
    public static Trial Run(PhaseEstimator estimator, double phi)
    {
        var oracle = new MeteredOracle(phi);
        using var q = Qubit.Allocate();
        X(q);
        var estimate = estimator(oracle.Apply, q);
        X(q);
        return new(estimate, Math.Abs(Math.IEEERemainder(estimate - phi, Math.Tau)), oracle.Queries);
    }

    private sealed class MeteredOracle(double phi)
    {
        public double Queries { get; private set; }

        public void Apply(long power, Register qs)
        {
            Queries += power;
            R1(phi * power, qs[0]);
        }
    }
}
