using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>One estimate of a known phase, and the uses of the unitary that it took.</summary>
internal sealed record Trial(double Estimate, double Error, double Queries)
{
    /// <summary>Estimates the phase of R1(phi) on its eigenstate 1.</summary>
    public static Trial Run(PhaseEstimator estimator, double phi)
    {
        var queries = 0.0;
        using var q = Qubit.Allocate();
        X(q);
        var estimate = estimator(Oracle, q);
        X(q);
        return new(estimate, Math.Abs(Math.IEEERemainder(estimate - phi, Math.Tau)), queries);

        void Oracle(long power, Register qs)
        {
            LogQueries(power);
            R1(phi * power, qs[0]);
        }

        void LogQueries(long count) => queries += count;
    }
}
